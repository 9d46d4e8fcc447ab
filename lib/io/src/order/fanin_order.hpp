#pragma once

#include <chaindd/variable.hpp>
#include <vector>

#include "netlist/netlist.hpp"

namespace chaindd::io {

/// The inputs, top first, as a depth-first search from the outputs reaches them when it takes the
/// deepest logic first. Inputs that no output needs come last.
std::vector<Variable> fanin_order(const Netlist& netlist);

}  // namespace chaindd::io
