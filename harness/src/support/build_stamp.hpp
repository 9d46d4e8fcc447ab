#pragma once

#include <string_view>

namespace chaindd::harness {

struct BuildStamp {
  std::string_view version;
  std::string_view commit;
  std::string_view compiler;
  std::string_view type;         ///< The build type and extra flags.
  std::string_view fingerprint;  ///< Changes with the sources, the compiler and the type.
};

/// Defined in a file that cmake/BuildStamp.cmake writes.
extern const BuildStamp build_stamp;

}  // namespace chaindd::harness
