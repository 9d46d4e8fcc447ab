#pragma once

#include <span>
#include <vector>

#include "reorder/counted_nodes.hpp"

namespace chaindd::internal {

/// Counted nodes of a chained kind, listed by their first and by their last level.
template <class Rules>
class ChainGraph {
 public:
  using List = Buffer<NodeIndex>;

  struct Entry : Node {
    std::uint32_t uses = 0;
    std::uint32_t position = 0;  // Of a chain in its list by bottom.
  };

  /// Keeps those of the nodes that the roots reach. The leaf comes first, and children before
  /// parents.
  ChainGraph(Budget& budget, std::span<const Node> nodes, std::span<const Edge> roots)
      : nodes_(budget, {nodes.front()}) {
    const Level leaf_level = nodes.front().top;
    for (Level level = root_level; level <= leaf_level + 1; ++level) {
      starting_.emplace_back(budget);
      ending_.emplace_back(budget);
    }
    for (const Node& node : nodes.subspan(1)) {
      add(node);
    }
    for (const Edge root : roots) {
      nodes_.count_use(root, 1);
    }
    for (Level level = root_level; level < leaf_level; ++level) {
      drop_unused(level);
    }
  }

  const Node& operator[](NodeIndex index) const { return nodes_[index]; }
  const Node& operator[](Edge edge) const { return nodes_[edge]; }
  [[nodiscard]] const CountedNodes<Rules, Entry>& nodes() const { return nodes_; }

  /// The nodes whose top is this level. It is for the caller to move a node whose top changes.
  [[nodiscard]] List& starting_at(Level level) { return starting_[number(level)]; }
  [[nodiscard]] const List& starting_at(Level level) const { return starting_[number(level)]; }
  /// The nodes of several levels whose bottom is this one.
  [[nodiscard]] const List& chains_ending_at(Level level) const { return ending_[number(level)]; }

  /// A new node that nothing uses yet.
  void add(const Node& node) {
    const NodeIndex index = nodes_.add({node});
    list_if_chain(index);
    starting_[number(node.top)].push_back(index);
  }

  void change(NodeIndex index, const Node& node) {
    unlist_if_chain(index);
    nodes_.set_children(index, node.lo, node.hi);
    static_cast<Node&>(nodes_[index]) = node;
    list_if_chain(index);
  }

  /// For a node of one level that keeps its children.
  void relabel(NodeIndex index, Level level) { nodes_[index].top = nodes_[index].bottom = level; }

  void drop_unused(Level level) {
    List& list = starting_[number(level)];
    std::size_t kept = 0;
    for (const NodeIndex index : list) {
      if (nodes_[index].uses != 0) {
        list[kept++] = index;
      } else {
        unlist_if_chain(index);
        nodes_.remove(index);
      }
    }
    list.resize(kept);
  }

 private:
  void list_if_chain(NodeIndex index) {
    if (Entry& node = nodes_[index]; node.top != node.bottom) {
      node.position = static_cast<std::uint32_t>(ending_[number(node.bottom)].size());
      ending_[number(node.bottom)].push_back(index);
    }
  }

  void unlist_if_chain(NodeIndex index) {
    if (const Entry& node = nodes_[index]; node.top != node.bottom) {
      List& chains = ending_[number(node.bottom)];
      const NodeIndex last = chains.back();
      chains[nodes_[last].position = node.position] = last;
      chains.pop_back();
    }
  }

  CountedNodes<Rules, Entry> nodes_;
  std::vector<List> starting_;
  std::vector<List> ending_;
};

}  // namespace chaindd::internal
