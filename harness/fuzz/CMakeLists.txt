# The parsers are compiled again, with sanitizers and coverage. The engine is linked as it is.
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)

set(lib ${PROJECT_SOURCE_DIR}/lib)
set(io ${lib}/io/src)
include_directories(${lib}/io/include ${lib}/src ${io})
add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
add_compile_definitions(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION _GLIBCXX_ASSERTIONS)

add_library(fuzz_parsers STATIC check_reader.cpp ${io}/api/read.cpp)
chaindd_sources(fuzz_parsers ${lib}/src/cdd ${io}/text ${io}/netlist ${io}/order ${io}/formats
  ${io}/cnf ${io}/program ${io}/writers)
target_compile_options(fuzz_parsers PRIVATE -fsanitize=fuzzer-no-link)
target_link_libraries(fuzz_parsers PUBLIC chaindd::chaindd fmt::fmt ZLIB::ZLIB)

add_custom_target(fuzzers)
foreach(format isc bench blif aig pla cnf uvl dddmp buddy set expr family cmd cdd zdd json stored words order)
  add_executable(fuzz_${format} entry.cpp)
  target_compile_definitions(fuzz_${format} PRIVATE CHAINDD_FUZZ_FORMAT="${format}")
  target_link_options(fuzz_${format} PRIVATE -fsanitize=fuzzer,address,undefined)
  target_link_libraries(fuzz_${format} PRIVATE fuzz_parsers)
  add_dependencies(fuzzers fuzz_${format})
endforeach()
