#pragma once

#include <chaindd/io/program.hpp>

#include "netlist/logic_graph.hpp"

namespace chaindd::io {

/// One operation per node that an output needs, in an order that keeps few results alive.
Program schedule(const LogicGraph& graph);

}  // namespace chaindd::io
