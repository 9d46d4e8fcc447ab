#pragma once

#include <chaindd/io/workload.hpp>
#include <string>
#include <vector>

#include "cnf/constraints.hpp"
#include "netlist/logic_graph.hpp"
#include "netlist/netlist.hpp"

namespace chaindd::io {

/// What is known of how a workload's variables interact. Any may be missing.
struct Structure {
  const LogicGraph* graph = nullptr;
  const Netlist* netlist = nullptr;
  const Simplified* formula = nullptr;
  std::vector<Variable> commented = {};  ///< Those that comments name, as they follow each other.
};

/// The one place where Options::order is resolved.
void choose_order(Workload& workload, const Structure& structure, const Options& options);

/// The names of the variables, which are x0, x1, ... where the workload has none.
std::vector<std::string> variable_names_of(const Workload& workload);

/// The variables from top to bottom, also where the workload leaves that implicit.
std::vector<Variable> order_of(const Workload& workload);

/// For each of the workload's variables, the manager's of the same name, if it has one. Without
/// names they go by number.
std::vector<std::optional<Variable>> variables_in(const Manager& manager, const Workload& workload);

}  // namespace chaindd::io
