#pragma once

#include <array>

#include "store/node_store.hpp"

namespace chaindd::internal {

/// Nodes to find or add together, so that their cache misses overlap. None is a child of another.
struct NodeStore::Batch {
  static constexpr std::size_t capacity = tuned::node_batch;

  std::size_t count = 0;
  std::array<Node, capacity> nodes;
  std::array<NodeIndex, capacity> indices;  // What was found or made for each.
};

}  // namespace chaindd::internal
