# Users of chaindd::chaindd alone need none of these, so without the program they are optional.
if(CHAINDD_BUILD_TOOLS)
  set(need REQUIRED)
else()
  set(need QUIET)
endif()
if(NOT TARGET fmt::fmt)
  find_package(fmt ${need})
endif()
find_package(ZLIB ${need})
if(NOT TARGET fmt::fmt OR NOT TARGET ZLIB::ZLIB)
  message(STATUS "chaindd::io is left out: it needs fmt and zlib (Debian: libfmt-dev zlib1g-dev)")
  return()
endif()

add_library(chaindd_io)
add_library(chaindd::io ALIAS chaindd_io)
chaindd_sources(chaindd_io src)
set_target_properties(chaindd_io PROPERTIES EXPORT_NAME io OUTPUT_NAME chaindd-io
  POSITION_INDEPENDENT_CODE ON)
target_compile_options(chaindd_io PRIVATE -fno-semantic-interposition)
target_include_directories(chaindd_io
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(chaindd_io PUBLIC chaindd::chaindd PRIVATE fmt::fmt ZLIB::ZLIB)

# Inside another project it is compiled only if something links it.
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(chaindd_io PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(CHAINDD_BUILD_TESTS)
  chaindd_gtest(io_tests FOLDERS tests LIBRARIES chaindd::io fmt::fmt)
  target_include_directories(io_tests PRIVATE src)
endif()
