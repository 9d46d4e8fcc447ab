#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>

#include "base/buffer.hpp"
#include "base/thread_pool.hpp"
#include "store/node.hpp"
#include "store/unique_table.hpp"

namespace chaindd::internal {

class Marks;

/// All nodes of a manager, each stored once, children before parents.
class NodeStore {
 public:
  NodeStore(Budget& budget, ThreadPool& pool);

  /// Any call that adds a node may move them all.
  [[nodiscard]] Nodes nodes() const { return Nodes(nodes_.data()); }
  [[nodiscard]] const Node& operator[](Edge edge) const { return nodes_[edge.node()]; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t node_bytes() const { return nodes_.bytes(); }
  [[nodiscard]] std::size_t table_bytes() const { return table_.bytes(); }
  /// Calls of find_or_add().
  [[nodiscard]] std::uint64_t lookups() const { return lookups_; }

  [[nodiscard]] Level leaf_level() const { return nodes_[leaf_index].top; }
  void set_leaf_level(Level level) { nodes_[leaf_index].top = nodes_[leaf_index].bottom = level; }

  /// The unique table's lookup, which makes equal functions equal edges. The node must be reduced.
  [[gnu::always_inline]] Edge find_or_add(const Node& node) {
    assert(may_hold(node));
    if (size_ >= limit_) [[unlikely]] {
      if (is_shared_) {
        return find_or_add_shared(node);
      }
      make_room(1);
    }
    ++lookups_;
    const Nodes stored = nodes();
    const auto fresh = static_cast<NodeIndex>(size_);
    const std::uint64_t hash = node.hash();
    const auto matches = [&](NodeIndex other) { return stored[other] == node; };
    const UniqueTable::View& table = table_.view();
    nodes_[fresh] = node;
    // A chain that was built bottom-up lies in one piece, and is found again without the table.
    if (const NodeIndex next = node.younger_child() + 1; next != fresh && matches(next)) {
      return Edge::to(next);
    }
    NodeIndex index = table.near_bucket(node, hash)
                          .find_or_enter<false>(table.far.format(), hash, fresh, matches);
    if (index == leaf_index) [[unlikely]] {
      index = find_or_add_far(hash);
    }
    size_ += index == fresh ? 1 : 0;
    return Edge::to(index);
  }

  /// A plain ZDD's don't-cares from `top` down to that of `below`, which must be one too.
  Edge extend_run(Level top, Edge below);

  struct Batch;
  /// The same for many nodes. `expected` is how many may follow on their level.
  void find_or_add(Batch& batch, std::size_t expected);

  class Sharing;
  class Lane;

  /// Memory for a collection, taken from the table, which that makes useless anyway.
  [[nodiscard]] std::span<std::byte> borrow_scratch(std::size_t bytes) {
    limit_ = 0;
    return table_.lend(bytes);
  }

  /// Drops the unmarked nodes and closes the gaps. The marks lie in borrow_scratch().
  void compact(const Marks& marks);

  /// Gives back memory beyond what that many nodes need.
  void trim(std::size_t expected_size) noexcept;

  /// Replaces all nodes but the leaf by others that `write` stores, distinct and children
  /// first. If it throws, that is before `write` is called.
  template <class Write>
  void replace(std::size_t size, Write write) {
    nodes_.reserve(size);
    write(nodes_.data());
    size_ = size;
    trim(nodes_.capacity());
  }

 private:
  template <bool Shared>
  class Pass;
  struct Added {
    std::uint32_t nodes = 0;
    std::uint32_t far = 0;
  };

  /// Makes room to add that many nodes with neither a move nor an exception.
  void reserve(std::size_t count) {
    if (size_ + count > limit_) {
      make_room(count);
    }
  }
  void make_room(std::size_t count);
  /// New nodes are stored from `first` on, where all of the batch would fit.
  template <bool Shared>
  Added insert_at(NodeIndex first, Batch& batch);
  Edge find_or_add_shared(Node node);
  NodeIndex find_or_add_far(std::uint64_t hash);

  // Children come before their parents in the store, and after them in the order.
  [[nodiscard]] bool may_hold(const Node& node) const {
    return number(node.younger_child()) < size_ && !node.is_filler() && nodes().is_ordered(node);
  }

  ThreadPool& pool_;
  Buffer<Node, NodeIndex> nodes_;
  UniqueTable table_;
  std::size_t size_ = 1;
  std::uint64_t lookups_ = 0;
  std::size_t limit_ = 0;  // Up to this size, both the nodes and the table have room.
  bool is_shared_ = false;
  NodeIndex first_shared_{};  // Threads may be writing the nodes from here on.
};

}  // namespace chaindd::internal
