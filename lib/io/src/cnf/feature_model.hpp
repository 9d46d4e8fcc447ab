#pragma once

#include <chaindd/io/workload.hpp>
#include <vector>

#include "cnf/constraints.hpp"
#include "netlist/logic_graph.hpp"

namespace chaindd::io {

/// Where the parent is chosen, so are from `least` to `most` of its children.
struct FeatureGroup {
  Variable parent = 0;
  std::int64_t least = 0;
  std::int64_t most = 0;
  Set children;
};

/// Variable 0 is the root. Any other feature is chosen only with its parent.
struct FeatureModel {
  std::vector<std::string> names;
  std::vector<FeatureGroup> groups;
  LogicGraph constraints;  ///< All its outputs must hold.
};

/// Moves the groups and constraints that have a short CNF out of the model, into the result.
Constraints take_short_constraints(FeatureModel& model);

/// The configurations, over the features alone. What has a short CNF is ordered and built as a CNF
/// file is, and the rest is conjoined afterwards.
Workload workload_of(FeatureModel model, const Options& options);

}  // namespace chaindd::io
