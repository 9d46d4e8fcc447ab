find_package(GTest REQUIRED)

# Debian's pytest and matplotlib belong to its own interpreter, which may not be first on PATH.
find_program(CHAINDD_PYTHON python3 HINTS /usr/bin REQUIRED)

# One GoogleTest program from the sources in FOLDERS.
function(chaindd_gtest name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LIBRARIES")
  add_executable(${name})
  chaindd_sources(${name} ${arg_FOLDERS})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

# One test per test_*.py in a folder. They find the program through CHAINDD_PROGRAM.
function(chaindd_pytest folder)
  file(GLOB files CONFIGURE_DEPENDS ${folder}/test_*.py)
  foreach(file IN LISTS files)
    cmake_path(GET file STEM name)
    add_test(NAME ${name} COMMAND ${CHAINDD_PYTHON} -B -m pytest -q -rs -p no:cacheprovider ${file})
    set_tests_properties(${name} PROPERTIES
      ENVIRONMENT "CHAINDD_PROGRAM=${PROJECT_BINARY_DIR}/bin/chaindd" LABELS "${ARGN}")
  endforeach()
endfunction()
