# Rows are forked and scripts call the program thousands of times, so it loads few shared libraries.
# Some systems install only the shared Boost, though.
if(NOT DEFINED Boost_USE_STATIC_LIBS)
  find_library(CHAINDD_STATIC_BOOST libboost_program_options.a)
  if(CHAINDD_STATIC_BOOST)
    set(Boost_USE_STATIC_LIBS ON)
  endif()
endif()
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(nettle REQUIRED IMPORTED_TARGET nettle)

add_library(chaindd_harness STATIC)
chaindd_sources(chaindd_harness src)
target_include_directories(chaindd_harness PUBLIC src)
target_link_libraries(chaindd_harness PUBLIC chaindd::io chaindd_figures fmt::fmt)
target_link_libraries(chaindd_harness PRIVATE
  Boost::program_options nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus PkgConfig::nettle
  ${CMAKE_DL_LIBS})

file(RELATIVE_PATH bin_to_data ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/chaindd)
set(CHAINDD_PEERS_BUILT ${PROJECT_BINARY_DIR}/peers)
set(CHAINDD_PEERS_INSTALLED lib/chaindd/peers)
file(RELATIVE_PATH bin_to_peers ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX}/${CHAINDD_PEERS_INSTALLED})
set_property(SOURCE src/support/installation.cpp PROPERTY COMPILE_DEFINITIONS
  CHAINDD_BIN_TO_DATA="${bin_to_data}" CHAINDD_CHECKOUT="${PROJECT_SOURCE_DIR}"
  CHAINDD_BIN_TO_PEERS="${bin_to_peers}" CHAINDD_PEERS_BUILT="${CHAINDD_PEERS_BUILT}")

set(build_stamp ${CMAKE_CURRENT_BINARY_DIR}/build_stamp.cpp)
add_custom_target(chaindd_build_stamp BYPRODUCTS ${build_stamp} VERBATIM
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${build_stamp} -DROOT=${PROJECT_SOURCE_DIR}
          -DVERSION=${PROJECT_VERSION} "-DTYPE=$<CONFIG> ${CMAKE_CXX_FLAGS}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          -P ${PROJECT_SOURCE_DIR}/cmake/BuildStamp.cmake)
target_sources(chaindd_harness PRIVATE ${build_stamp})

add_executable(chaindd_program main.cpp)
set_target_properties(chaindd_program PROPERTIES OUTPUT_NAME chaindd)
chaindd_warnings(chaindd_program)
target_link_libraries(chaindd_program PRIVATE chaindd_harness)
# Binds symbols once at the start, instead of again in every row's process.
target_link_options(chaindd_program PRIVATE LINKER:-z,now)

# `chaindd explore` starts it from the same folder.
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
find_package(Threads REQUIRED)
add_executable(chaindd-http http/main.cpp)
chaindd_warnings(chaindd-http)
target_link_libraries(chaindd-http PRIVATE PkgConfig::httplib Threads::Threads)
add_dependencies(chaindd_program chaindd-http)

if(CHAINDD_BUILD_TESTS)
  chaindd_gtest(harness_tests FOLDERS tests LIBRARIES chaindd_harness)
  chaindd_pytest(tests/commands)
  chaindd_pytest(tests/slow slow)
  # Playwright is not in Debian. Without `make venv`, these tests are skipped.
  block()
    if(EXISTS ${PROJECT_SOURCE_DIR}/build/venv/bin/python)
      set(CHAINDD_PYTHON ${PROJECT_SOURCE_DIR}/build/venv/bin/python)
    endif()
    chaindd_pytest(tests/browser)
  endblock()
  # The test's cluster gets a network of its own, so its ports meet no other's.
  add_test(NAME test_slurm COMMAND unshare --net ${CHAINDD_PYTHON} -B -m pytest -q -p no:cacheprovider
           ${CMAKE_CURRENT_SOURCE_DIR}/tests/slurm)
  set_tests_properties(test_slurm PROPERTIES
    ENVIRONMENT "CHAINDD_PROGRAM=$<TARGET_FILE:chaindd_program>" LABELS slurm)
endif()

option(CHAINDD_BUILD_PEERS "Build the adapters of those peers that are installed" OFF)
if(CHAINDD_BUILD_PEERS OR CHAINDD_BUILD_BENCH)
  add_subdirectory(peers)
endif()

if(CHAINDD_BUILD_BENCH)
  add_subdirectory(bench)
endif()
