cmake_minimum_required(VERSION 3.25)
project(chaindd VERSION 0.4.0 LANGUAGES CXX
        DESCRIPTION "Chain-reduced binary and zero-suppressed decision diagrams")

option(CHAINDD_BUILD_TOOLS "Build viz/ and the chaindd program" ${PROJECT_IS_TOP_LEVEL})
option(CHAINDD_BUILD_IO "Offer chaindd::io, if what it needs is installed" ON)
option(CHAINDD_BUILD_PYTHON "Build the Python module" OFF)
option(CHAINDD_BUILD_TESTS "Build the tests and examples" OFF)
option(CHAINDD_BUILD_BENCH "Build the benchmarks" OFF)
option(CHAINDD_BUILD_FUZZERS "Build a libFuzzer program for each parser; needs clang" OFF)
option(CHAINDD_WERROR "Treat compiler warnings as errors" OFF)
option(CHAINDD_UNITY "Compile each folder as one unit, which is faster from scratch" ON)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_CXX_EXTENSIONS OFF)
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(GNUInstallDirs)
include(ChainddTargets)

if(CHAINDD_BUILD_TESTS)
  enable_testing()
  include(ChainddTesting)
endif()

if(SKBUILD)
  include(python/CheckLibraries.cmake)
endif()

add_subdirectory(lib)

if(CHAINDD_BUILD_IO OR CHAINDD_BUILD_TOOLS)
  add_subdirectory(lib/io)
endif()

if(TARGET chaindd_io AND NOT SKBUILD)
  add_subdirectory(lib/compat)
endif()

if(CHAINDD_BUILD_FUZZERS)
  add_subdirectory(harness/fuzz)
endif()

if(CHAINDD_BUILD_TOOLS OR CHAINDD_BUILD_PYTHON)
  add_subdirectory(viz)
endif()

if(CHAINDD_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(CHAINDD_BUILD_TOOLS)
  add_subdirectory(harness)
  add_subdirectory(plots)
  add_dependencies(chaindd_program chaindd_buddy)  # For `chaindd exec`.
endif()

if(CHAINDD_BUILD_TESTS OR (CHAINDD_BUILD_TOOLS AND PROJECT_IS_TOP_LEVEL))
  add_subdirectory(examples)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  add_subdirectory(cmake/install)
endif()
