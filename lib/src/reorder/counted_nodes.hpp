#pragma once

#include <algorithm>
#include <span>

#include "base/buffer.hpp"
#include "rules/make.hpp"

namespace chaindd::internal {

/// The nodes of a copy that is being reordered, with reference counts. A node keeps its index while
/// its contents change. An Entry has the members `lo`, `hi` and `uses`.
template <class Rules, class Entry>
class CountedNodes {
 public:
  CountedNodes(Budget& budget, const Entry& leaf) : entries_(budget, 1, leaf), unused_(budget) {}

  Entry& operator[](NodeIndex index) const { return entries_[index]; }
  Entry& operator[](Edge edge) const { return entries_[edge.node()]; }
  [[nodiscard]] std::size_t index_limit() const { return entries_.size(); }
  [[nodiscard]] std::size_t bytes() const { return entries_.bytes(); }

  /// With the leaf.
  [[nodiscard]] std::size_t count() const { return entries_.size() - unused_.size(); }
  /// The same, but with both leaves where the order decides whether leaf 0 is used.
  [[nodiscard]] std::size_t size() const {
    return count() + (Rules::zero_suppressed && entries_[leaf_index].uses != 0 ? 1 : 0);
  }

  /// The index that add() will give.
  [[nodiscard]] NodeIndex next_index() const {
    return unused_.empty() ? static_cast<NodeIndex>(entries_.size()) : unused_.back();
  }

  [[gnu::always_inline]] NodeIndex add(const Entry& entry) {
    const NodeIndex index = next_index();
    unused_.empty() ? entries_.resize(entries_.size() + 1) : static_cast<void>(unused_.pop_back());
    count_children(entry, 1);
    entries_[index] = entry;
    return index;
  }

  [[gnu::always_inline]] void remove(NodeIndex index) {
    count_children(entries_[index], -1U);
    unused_.push_back(index);
  }

  [[gnu::always_inline]] void set_children(NodeIndex index, Edge lo, Edge hi) {
    Entry& entry = entries_[index];
    count_use(std::exchange(entry.lo, lo), -1U);
    count_use(std::exchange(entry.hi, hi), -1U);
    count_use(lo, 1);
    count_use(hi, 1);
  }

  // The leaf's counter is that of leaf 0, which alone can come and go with the order.
  void count_use(Edge edge, std::uint32_t change) {
    entries_[edge.node()].uses += Rules::zero_suppressed && edge == true_edge ? 0 : change;
  }

  void copy(const CountedNodes& other) {
    entries_.copy(other.entries_);
    unused_.copy(other.unused_);
  }

  /// As Reorderer::write(), in the kind `Stored`. `starting_at(level)` lists the nodes of a level,
  /// and `step_of(entry, level)` gives the levels that one of them covers.
  template <class Stored, class StartingAt, class StepOf>
  void write(Node* nodes, std::span<Edge> roots, StartingAt starting_at, StepOf step_of) const {
    Buffer<Edge, NodeIndex> stored(entries_.budget(), entries_.size(), false_edge);
    const auto moved = [&](Edge edge) {
      return stored[edge.node()].complemented_if(edge.is_complemented());
    };
    NodeIndex next = leaf_index;
    for (Level level = Nodes(nodes).leaf_level(); level != root_level;) {
      for (const NodeIndex index : starting_at(--level)) {
        const Entry& entry = entries_[index];
        nodes[number(++next)] =
            Stored::combine(Nodes(nodes), step_of(entry, level), moved(entry.lo), moved(entry.hi))
                .node;
        assert(is_canonical<Stored>(Nodes(nodes), nodes[number(next)]));
        stored[index] = Edge::to(next);
      }
    }
    std::ranges::transform(roots, roots.begin(), moved);
  }

 private:
  void count_children(const Entry entry, std::uint32_t change) {
    count_use(entry.lo, change);
    count_use(entry.hi, change);
  }

  Buffer<Entry, NodeIndex> entries_;
  Buffer<NodeIndex> unused_;
};

}  // namespace chaindd::internal
