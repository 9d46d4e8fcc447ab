#pragma once

#include "netlist/logic_graph.hpp"
#include "workload/program.hpp"

namespace chaindd::harness {

/// One operation per node that an output needs, in an order that keeps few results alive: each is
/// made just before its first use and freed after its last.
Program schedule(const LogicGraph& graph);

}  // namespace chaindd::harness
