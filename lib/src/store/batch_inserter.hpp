#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "store/node_store.hpp"

namespace chaindd::internal {

/// Finds or adds batches of nodes, none of which is a child of another, from one thread or several.
class NodeStore::BatchInserter {
 public:
  struct Batch {
    static constexpr std::size_t capacity = 512;

    std::size_t count = 0;
    std::array<Node, capacity> nodes;
    std::array<NodeIndex, capacity> indices;  // What insert() found or made for each.
  };

  /// For at most `count` nodes. Until the inserter ends, the store can only be read.
  BatchInserter(NodeStore& store, std::size_t count, unsigned threads);
  BatchInserter(const BatchInserter&) = delete;
  BatchInserter& operator=(const BatchInserter&) = delete;
  ~BatchInserter();

  /// The thread that must insert this node. It alone touches the node's near bucket.
  [[nodiscard]] unsigned owner_of(const Node& node) const {
    const std::uint32_t stretch = UniqueTable::near_position(node, node.hash()) / 32;
    return static_cast<unsigned>(std::uint64_t{stretch * 0x9E3779B1U} * threads_ >> 32U);
  }

  /// New nodes go to the calling thread's reservation, which is renewed when it runs out.
  void insert(Batch& batch, Reservation<NodeIndex>& reserved);
  /// Every reservation must be closed before the inserter ends.
  void close(Reservation<NodeIndex>& reserved);

 private:
  static constexpr std::uint32_t reservation_size = 256;

  template <bool Shared>
  class Pass;

  NodeStore& store_;
  unsigned threads_;
  alignas(128) std::atomic<std::uint32_t> reserved_end_;
  std::atomic<std::size_t> far_entries_ = 0;
};

}  // namespace chaindd::internal
