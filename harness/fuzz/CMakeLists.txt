# Only the parsers are compiled, and of the library only what describes a diagram.
find_package(fmt REQUIRED)
find_package(ZLIB REQUIRED)
find_package(GMP REQUIRED)

set(lib ${PROJECT_SOURCE_DIR}/lib)
set(io ${lib}/io/src)
include_directories(${lib}/include ${lib}/io/include ${lib}/src ${io})
add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -ffunction-sections)
add_compile_definitions(FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION _GLIBCXX_ASSERTIONS)

# Without coverage tables, so that the linker can drop the functions that need the engine.
add_library(fuzz_support STATIC ${lib}/src/api/builder.cpp ${lib}/src/api/diagram.cpp
  ${lib}/src/api/kind.cpp ${lib}/src/engine/variables.cpp ${lib}/src/cdd/frame.cpp)
set_target_properties(fuzz_support PROPERTIES UNITY_BUILD ON)
target_link_libraries(fuzz_support PUBLIC GMP::gmpxx fmt::fmt ZLIB::ZLIB)
chaindd_warnings(fuzz_support)

add_library(fuzz_parsers STATIC check_reader.cpp ${lib}/src/cdd/body.cpp
  ${io}/program/emitter.cpp ${io}/program/outputs.cpp ${io}/api/read.cpp)
chaindd_sources(fuzz_parsers ${io}/text ${io}/netlist ${io}/order ${io}/formats ${io}/writers)
target_compile_options(fuzz_parsers PRIVATE -fsanitize=fuzzer-no-link)
target_link_libraries(fuzz_parsers PUBLIC fuzz_support)

add_custom_target(fuzzers)
foreach(format isc bench blif aig pla cnf dddmp buddy set expr cmd cdd words order)
  add_executable(fuzz_${format} entry.cpp)
  target_compile_definitions(fuzz_${format} PRIVATE CHAINDD_FUZZ_FORMAT="${format}")
  target_link_options(fuzz_${format} PRIVATE -fsanitize=fuzzer,address,undefined LINKER:--gc-sections)
  target_link_libraries(fuzz_${format} PRIVATE fuzz_parsers)
  add_dependencies(fuzzers fuzz_${format})
endforeach()
