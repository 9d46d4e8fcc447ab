#pragma once

#include "netlist/logic_graph.hpp"
#include "netlist/netlist.hpp"

namespace chaindd::io {

/// The circuit's outputs. Its inputs are the variables 0, 1, 2, ...
LogicGraph graph_of(const Netlist& netlist);

}  // namespace chaindd::io
