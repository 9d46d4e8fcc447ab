#pragma once

#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "store/core.hpp"

namespace chaindd::detail {

/// Counted nodes, listed by level. A node keeps its number while its contents change.
template <class Rules>
class LevelGraph {
 public:
  using List = Buffer<std::uint32_t>;

  LevelGraph(Core& core, std::span<const Ref> roots)
      : cells_(core.budget), uses_(core.budget), places_(core.budget), unused_(core.budget) {
    for (Level level = 0; level <= core.store.level_count() + 1; ++level) {
      starting_.emplace_back(core.budget);
      if constexpr (Rules::chained) {
        ending_.emplace_back(core.budget);
      }
    }
    cells_.push_back(core.store.cells()[0]);
    uses_.assign(1, 0);
    places_.assign(1, 0);
    for (std::size_t index = 1; index < core.store.size(); ++index) {
      add(core.store.cells()[index]);
    }
    for (const Ref root : roots) {
      count_use(root, 1);
    }
  }

  /// Lets Rules::combine() read the nodes.
  const Cell& operator[](std::uint32_t node) const { return cells_[node]; }
  [[nodiscard]] std::size_t number_limit() const { return cells_.size(); }

  /// The number that add() will give.
  [[nodiscard]] std::uint32_t next_number() const {
    return unused_.empty() ? static_cast<std::uint32_t>(cells_.size()) : unused_.back();
  }

  [[nodiscard]] std::size_t cell_count() const { return cells_.size() - unused_.size(); }
  [[nodiscard]] std::size_t size() const {
    return cell_count() + (Rules::zero_suppressed && uses_[0] != 0 ? 1 : 0);
  }

  /// The nodes whose top is this level. It is for the caller to move a node whose top changes.
  [[nodiscard]] List& starting_at(Level level) { return starting_[level]; }
  [[nodiscard]] const List& starting_at(Level level) const { return starting_[level]; }
  /// The nodes of several levels whose bottom is this one.
  [[nodiscard]] const List& chains_ending_at(Level level) const { return ending_[level]; }

  /// A new node that nothing uses yet.
  void add(const Cell& cell) {
    if (unused_.empty()) {
      unused_.push_back(static_cast<std::uint32_t>(cells_.size()));
      cells_.resize(cells_.size() + 1);
      uses_.push_back(0);
      places_.resize(Rules::chained ? cells_.size() : 0);
    }
    const std::uint32_t node = unused_.pop_back();
    attach(node, cell);
    starting_[cell.top].push_back(node);
  }

  void change(std::uint32_t node, const Cell& cell) {
    detach(node);
    attach(node, cell);
  }

  /// For a node of one level that keeps its children.
  void relabel(std::uint32_t node, Level level) { cells_[node].top = cells_[node].bottom = level; }

  void drop_unused(Level level) {
    List& nodes = starting_[level];
    std::size_t kept = 0;
    for (const std::uint32_t node : nodes) {
      if (uses_[node] != 0) {
        nodes[kept++] = node;
      } else {
        detach(node);
        unused_.push_back(node);
      }
    }
    nodes.resize(kept);
  }

 private:
  // The leaf's counter is that of leaf 0, which alone can come and go with the order.
  void count_use(Ref ref, std::uint32_t change) {
    uses_[index_of(ref)] += Rules::zero_suppressed && ref == ref_true ? 0 : change;
  }

  void attach(std::uint32_t node, const Cell& cell) {
    cells_[node] = {cell.lo, cell.hi, cell.top, Rules::bottom(cell)};
    count_use(cell.lo, 1);
    count_use(cell.hi, 1);
    if (Rules::chained && cell.top != cell.bottom) {
      places_[node] = static_cast<std::uint32_t>(ending_[cell.bottom].size());
      ending_[cell.bottom].push_back(node);
    }
  }

  void detach(std::uint32_t node) {
    const Cell& cell = cells_[node];
    count_use(cell.lo, -1U);
    count_use(cell.hi, -1U);
    if (Rules::chained && cell.top != cell.bottom) {
      List& chains = ending_[cell.bottom];
      const std::uint32_t last = chains.back();
      chains[places_[last] = places_[node]] = last;
      chains.pop_back();
    }
  }

  Buffer<Cell> cells_;
  Buffer<std::uint32_t> uses_;
  Buffer<std::uint32_t> places_;  // Of each chain in its list by bottom.
  List unused_;
  std::vector<List> starting_;
  std::vector<List> ending_;
};

}  // namespace chaindd::detail
