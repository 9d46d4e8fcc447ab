find_package(benchmark REQUIRED)

add_executable(chaindd-bench)
chaindd_sources(chaindd-bench src)
target_compile_definitions(chaindd-bench PRIVATE CHAINDD_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases.toml")
target_link_libraries(chaindd-bench PRIVATE chaindd_harness benchmark::benchmark)
