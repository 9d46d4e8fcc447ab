#pragma once

#include <chaindd/variable.hpp>
#include <vector>

#include "netlist/logic_graph.hpp"

namespace chaindd::io {

/// The same outputs, with every wide AND, OR and XOR bracketed to suit the variable order. Folded
/// from the top down, the OR of n variables would take n² steps; from the bottom up it takes n.
LogicGraph regrouped(const LogicGraph& graph, const std::vector<Variable>& order);

}  // namespace chaindd::io
