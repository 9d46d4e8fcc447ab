#pragma once

#include "netlist/logic_graph.hpp"
#include "workload/program.hpp"

namespace chaindd::harness {

/// One operation per node that an output needs, in an order that keeps few results alive.
Program schedule(const LogicGraph& graph);

}  // namespace chaindd::harness
