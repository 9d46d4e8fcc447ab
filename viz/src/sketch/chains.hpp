#pragma once

#include <chaindd/diagram.hpp>
#include <optional>
#include <vector>

#include "sketch/sketch.hpp"

namespace chaindd::viz {

/// For each node, the chain that it is part of or stands for. `kind` says which chains can merge;
/// a levelized diagram has no kind, and all of them can.
std::vector<Chain> find_chains(const std::vector<Node>& nodes, std::optional<Kind> kind);

}  // namespace chaindd::viz
