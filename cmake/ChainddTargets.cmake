# Gives a target the project's warnings and the sources in the named folders and below.
function(chaindd_sources target)
  list(TRANSFORM ARGN APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  target_sources(${target} PRIVATE ${sources})
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(MAKE_C_IDENTIFIER "${folder}" group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${CHAINDD_UNITY} UNITY_BUILD_MODE GROUP)
  chaindd_warnings(${target})
endfunction()

function(chaindd_warnings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # g++ 12 reports false overlaps in std::string, and anonymous types in any unity build.
  # The engine's `|` and `&` between conditions are meant: they avoid branches.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict -Wno-subobject-linkage -Wno-missing-field-initializers>
    $<$<CXX_COMPILER_ID:Clang>:-Wno-missing-field-initializers -Wno-bitwise-instead-of-logical>
    $<$<BOOL:${CHAINDD_WERROR}>:-Werror>)
endfunction()
