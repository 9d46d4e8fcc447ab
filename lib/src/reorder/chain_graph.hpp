#pragma once

#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "store/node.hpp"

namespace chaindd::internal {

/// Counted nodes, listed by level. A node keeps its index while its contents change.
template <class Rules>
class ChainGraph {
 public:
  using List = Buffer<NodeIndex>;

  /// Keeps those of the nodes that the roots reach. The leaf comes first, and children before
  /// parents.
  ChainGraph(Budget& budget, std::span<const Node> nodes, std::span<const Edge> roots)
      : nodes_(budget, 1, nodes.front()),
        uses_(budget, 1, 0),
        positions_(budget, 1, 0),
        unused_(budget) {
    const Level leaf_level = nodes.front().top;
    for (Level level = root_level; level <= leaf_level + 1; ++level) {
      starting_.emplace_back(budget);
      ending_.emplace_back(budget);
    }
    for (const Node& node : nodes.subspan(1)) {
      add(node);
    }
    for (const Edge root : roots) {
      count_use(root, 1);
    }
    for (Level level = root_level; level < leaf_level; ++level) {
      drop_unused(level);
    }
  }

  const Node& operator[](NodeIndex index) const { return nodes_[index]; }
  const Node& operator[](Edge edge) const { return nodes_[edge.node()]; }
  [[nodiscard]] std::size_t index_limit() const { return nodes_.size(); }

  /// The index that add() will give.
  [[nodiscard]] NodeIndex next_index() const {
    return unused_.empty() ? static_cast<NodeIndex>(nodes_.size()) : unused_.back();
  }

  [[nodiscard]] std::size_t node_count() const { return nodes_.size() - unused_.size(); }
  [[nodiscard]] std::size_t size() const {
    return node_count() + (Rules::zero_suppressed && uses_[leaf_index] != 0 ? 1 : 0);
  }

  /// The nodes whose top is this level. It is for the caller to move a node whose top changes.
  [[nodiscard]] List& starting_at(Level level) { return starting_[number(level)]; }
  [[nodiscard]] const List& starting_at(Level level) const { return starting_[number(level)]; }
  /// The nodes of several levels whose bottom is this one.
  [[nodiscard]] const List& chains_ending_at(Level level) const { return ending_[number(level)]; }

  /// A new node that nothing uses yet.
  void add(const Node& node) {
    if (unused_.empty()) {
      unused_.push_back(static_cast<NodeIndex>(nodes_.size()));
      nodes_.resize(nodes_.size() + 1);
      uses_.push_back(0);
      positions_.resize(nodes_.size());
    }
    const NodeIndex index = unused_.pop_back();
    attach(index, node);
    starting_[number(node.top)].push_back(index);
  }

  void change(NodeIndex index, const Node& node) {
    detach(index);
    attach(index, node);
  }

  /// For a node of one level that keeps its children.
  void relabel(NodeIndex index, Level level) { nodes_[index].top = nodes_[index].bottom = level; }

  void drop_unused(Level level) {
    List& nodes = starting_[number(level)];
    std::size_t kept = 0;
    for (const NodeIndex index : nodes) {
      if (uses_[index] != 0) {
        nodes[kept++] = index;
      } else {
        detach(index);
        unused_.push_back(index);
      }
    }
    nodes.resize(kept);
  }

 private:
  // The leaf's counter is that of leaf 0, which alone can come and go with the order.
  void count_use(Edge edge, std::uint32_t change) {
    uses_[edge.node()] += Rules::zero_suppressed && edge == true_edge ? 0 : change;
  }

  void attach(NodeIndex index, const Node& node) {
    nodes_[index] = node;
    count_use(node.lo, 1);
    count_use(node.hi, 1);
    if (node.top != node.bottom) {
      positions_[index] = static_cast<std::uint32_t>(ending_[number(node.bottom)].size());
      ending_[number(node.bottom)].push_back(index);
    }
  }

  void detach(NodeIndex index) {
    const Node& node = nodes_[index];
    count_use(node.lo, -1U);
    count_use(node.hi, -1U);
    if (node.top != node.bottom) {
      List& chains = ending_[number(node.bottom)];
      const NodeIndex last = chains.back();
      chains[positions_[last] = positions_[index]] = last;
      chains.pop_back();
    }
  }

  Buffer<Node, NodeIndex> nodes_;
  Buffer<std::uint32_t, NodeIndex> uses_;
  Buffer<std::uint32_t, NodeIndex> positions_;  // Of each chain in its list by bottom.
  List unused_;
  std::vector<List> starting_;
  std::vector<List> ending_;
};

}  // namespace chaindd::internal
