#pragma once

#include <string>
#include <vector>

#include "netlist/logic_graph.hpp"
#include "order/race.hpp"

namespace chaindd::io {

/// The best of the given orders and of several read from the graph and from the variables' names.
/// With `will_sift` it spends less, since the order is only a start.
Ordering circuit_order(const LogicGraph& graph, std::vector<Ordering> given,
                       const std::vector<std::string>& names, bool will_sift, OrderWatch& watch);

}  // namespace chaindd::io
