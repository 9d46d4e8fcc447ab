#pragma once

#include <chaindd/variable.hpp>
#include <string>
#include <vector>

#include "input/text.hpp"
#include "netlist/logic_graph.hpp"
#include "netlist/netlist.hpp"
#include "workload/workload.hpp"

namespace chaindd::harness {

struct ReadOptions {
  /// "fanin", "file" or the path of an order file; empty for the format's own choice.
  std::string order;
  /// The variables of an expression or a set, separated by commas; empty for its own.
  std::string variables;
  Notes notes = [](const std::string&) {};
  /// Opens the files that a script sources.
  std::function<Bytes(const std::string& path)> open = read_bytes;
};

/// The names in `options.variables`.
std::vector<std::string> listed_variables(const ReadOptions& options);

/// The names of the variables, which are x0, x1, ... where the workload has none.
std::vector<std::string> variable_names_of(const Workload& workload);

/// The variables from top to bottom, also where the workload leaves that implicit.
std::vector<Variable> order_of(const Workload& workload);

/// Sets the order from `options.order`, for any source that is not a circuit.
void apply_order(Workload& workload, const ReadOptions& options);

/// Makes the graph the workload's recipe, with its operations arranged for the workload's order.
void compile(const LogicGraph& graph, Workload& workload);

/// The circuit in the order that the options ask for, by default the fanin order.
Workload circuit_workload(const Netlist& netlist, const ReadOptions& options);

}  // namespace chaindd::harness
