#pragma once

#include <chaindd/diagram.hpp>
#include <cstddef>
#include <vector>

namespace chaindd::viz {

/// A diagram in which only edges to leaf 0 skip levels.
struct Levelized {
  std::vector<Node> nodes;
  std::vector<Edge> roots;
};

Levelized levelize(const Diagram& diagram);

/// The nodes and leaves that levelize() would give, without making them.
std::size_t levelized_size(const Diagram& diagram);

/// Whether a root or a node points at that leaf.
bool reaches_leaf(const std::vector<Node>& nodes, const std::vector<Edge>& roots, bool value);

}  // namespace chaindd::viz
