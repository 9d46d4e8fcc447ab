# Run at every build. Rewrites OUTPUT only when what identifies the build has changed.
set(commit "unknown")
if(EXISTS ${ROOT}/.git)
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
    WORKING_DIRECTORY ${ROOT} OUTPUT_VARIABLE described RESULT_VARIABLE failed
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(commit ${described})
  endif()
endif()

# A commit that touches only docs or results leaves the fingerprint, and so saved rows, as they are.
string(STRIP "${TYPE}" TYPE)
set(sums "${COMPILER} ${TYPE}")
file(GLOB_RECURSE sources ${ROOT}/lib/include/*pp ${ROOT}/lib/src/*pp ${ROOT}/lib/io/include/*pp
     ${ROOT}/lib/io/src/*pp ${ROOT}/harness/src/*pp ${ROOT}/lib/src/*.inc)
foreach(source IN LISTS sources)
  file(SHA256 ${source} sum)
  string(APPEND sums ${sum})
endforeach()
string(SHA256 fingerprint "${sums}")
string(SUBSTRING ${fingerprint} 0 12 fingerprint)

file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
#include "support/build_stamp.hpp"

const chaindd::harness::BuildStamp chaindd::harness::build_stamp{
    "@VERSION@", "@commit@", "@COMPILER@", R"stamp(@TYPE@)stamp", "@fingerprint@"};
]])
