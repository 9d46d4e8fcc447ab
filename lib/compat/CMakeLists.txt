if(NOT TARGET fmt::fmt)
  find_package(fmt REQUIRED)
endif()

# Each layer is a shared library in a folder of our own, which no program searches unasked. The
# folder is lib/chaindd/ beside bin/, in the build tree as in an installation.
add_library(chaindd_compat OBJECT)
chaindd_sources(chaindd_compat src/common)
target_include_directories(chaindd_compat PUBLIC src)
target_link_libraries(chaindd_compat PUBLIC chaindd::io fmt::fmt)
set_target_properties(chaindd_compat PROPERTIES POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden)

function(chaindd_layer name library)
  add_library(chaindd_${name} SHARED)
  add_library(chaindd::${name} ALIAS chaindd_${name})
  chaindd_sources(chaindd_${name} src/${name})
  target_include_directories(chaindd_${name} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include/${name}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/chaindd/${name}>)
  target_link_libraries(chaindd_${name} PRIVATE $<BUILD_INTERFACE:chaindd_compat>)
  # Only the imitated interface is exported, and its calls to itself are direct.
  target_compile_options(chaindd_${name} PRIVATE -fno-semantic-interposition $<$<CONFIG:Release>:-O2>)
  target_link_options(chaindd_${name} PRIVATE LINKER:--exclude-libs,ALL,-Bsymbolic-functions)
  # Programs of these packages keep their own standard of C++.
  set_target_properties(chaindd_${name} PROPERTIES INTERFACE_COMPILE_FEATURES ""
    EXPORT_NAME ${name} OUTPUT_NAME ${library} SOVERSION 0
    CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/chaindd)
endfunction()

chaindd_layer(buddy bdd)
chaindd_layer(cudd chaindd-cudd)

# Inside another project they are compiled only if something links them.
if(NOT PROJECT_IS_TOP_LEVEL)
  set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(CHAINDD_BUILD_TESTS)
  chaindd_gtest(compat_tests FOLDERS tests LIBRARIES chaindd::buddy chaindd::cudd)
  chaindd_pytest(tests)
  # Python loads the layers, and has no sanitizer of its own.
  if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libasan.so
                    OUTPUT_VARIABLE asan OUTPUT_STRIP_TRAILING_WHITESPACE)
    set_tests_properties(test_buddy test_cudd test_lifetimes PROPERTIES ENVIRONMENT_MODIFICATION
      "LD_PRELOAD=set:${asan} libstdc++.so.6;ASAN_OPTIONS=set:detect_leaks=0")
  endif()
endif()
