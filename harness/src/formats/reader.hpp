#pragma once

#include <chaindd/variable.hpp>
#include <string>
#include <vector>

#include "input/text.hpp"
#include "workload/workload.hpp"

namespace chaindd::harness {

struct ReadOptions {
  /// "fanin", "file" or the path of an order file; empty for the format's own choice.
  std::string order;
  /// For an expression: its variables, separated by commas. Empty for order of first appearance.
  std::string variables;
  Notes notes = [](const std::string&) {};
};

/// The names of the variables, which are x0, x1, ... where the workload has none.
std::vector<std::string> variable_names_of(const Workload& workload);

/// The variables from top to bottom, also where the workload leaves that implicit.
std::vector<Variable> order_of(const Workload& workload);

/// Sets the order from `options.order`, for any source that is not a circuit.
void apply_order(Workload& workload, const ReadOptions& options);

}  // namespace chaindd::harness
