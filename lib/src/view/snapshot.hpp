#pragma once

#include <chaindd/diagram.hpp>
#include <span>
#include <vector>

#include "store/core.hpp"

namespace chaindd::detail {

/// `order` is as Diagram keeps it.
Diagram snapshot(Core& core, std::span<const Ref> roots, std::vector<Variable> order);

/// The reachable nodes, leaves included.
std::size_t count_nodes(Core& core, std::span<const Ref> roots);

/// The levels that a reduced diagram depends on, ascending.
std::vector<Level> support_levels(const Diagram& diagram);

}  // namespace chaindd::detail
