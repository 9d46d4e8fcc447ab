#pragma once

#include <chaindd/kind.hpp>
#include <string>
#include <vector>

#include "cases.hpp"
#include "measure.hpp"

namespace chaindd::bench {

/// Runs a case once. Some packages have global state, so call it once per process.
using Runner = Measurement(const Case& of, Kind kind, unsigned threads);

Runner run_chaindd, run_abc;
/// Each is defined only if the build found its package.
Runner run_buddy, run_cudd, run_oxidd, run_sylvan;

struct Package {
  std::string name;
  Runner* run;
  std::vector<Group> groups;  ///< In which it takes part.
  Kind kind = Kind::bdd;      ///< A peer's diagrams are as large as ours of this kind.
  bool has_threads = false;
};

/// chaindd first, then the peers that are installed.
const std::vector<Package>& packages();

}  // namespace chaindd::bench
