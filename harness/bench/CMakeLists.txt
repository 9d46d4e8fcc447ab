find_package(benchmark REQUIRED)
find_path(BUDDY_INCLUDE_DIR bdd.h)
find_library(BUDDY_LIBRARY NAMES libbdd.a bdd)

add_executable(chaindd-bench)
chaindd_sources(chaindd-bench src)
target_include_directories(chaindd-bench PRIVATE src)
target_link_libraries(chaindd-bench PRIVATE chaindd_harness benchmark::benchmark)

if(BUDDY_INCLUDE_DIR AND BUDDY_LIBRARY)
  chaindd_sources(chaindd-bench buddy)
  # BuDDy follows the same plan as the library's executor.
  target_include_directories(chaindd-bench PRIVATE ${PROJECT_SOURCE_DIR}/lib/io/src)
  target_compile_definitions(chaindd-bench PRIVATE CHAINDD_HAS_BUDDY)
  target_include_directories(chaindd-bench SYSTEM PRIVATE ${BUDDY_INCLUDE_DIR})
  target_link_libraries(chaindd-bench PRIVATE ${BUDDY_LIBRARY})
else()
  message(WARNING "BuDDy (libbdd-dev) was not found, so the benchmarks compare with nothing")
endif()
