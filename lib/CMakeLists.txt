find_package(GMP REQUIRED)
find_package(TBB REQUIRED)

add_library(chaindd)
add_library(chaindd::chaindd ALIAS chaindd)
chaindd_sources(chaindd src)
set_target_properties(chaindd PROPERTIES POSITION_INDEPENDENT_CODE ON)
# With apply instantiated for every kind and operator, g++ would stop inlining in the hot loops.
target_compile_options(chaindd PRIVATE -fno-semantic-interposition
  $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=300>)
target_include_directories(chaindd
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE src)
target_link_libraries(chaindd PUBLIC GMP::gmpxx PRIVATE TBB::tbb)

if(CHAINDD_BUILD_TESTS)
  add_subdirectory(tests)
endif()
