#include "view/snapshot.hpp"

#include <algorithm>

#include "api/access.hpp"
#include "store/cell_map.hpp"
#include "store/marks.hpp"

namespace chaindd::detail {
namespace {

/// A number from 1 for some of the cells.
using Numbering = CellMap<std::uint32_t>;

/// Calls `leave` for each reachable cell after its children, lo first, until that returns false.
template <class Leave>
bool walk(Core& core, std::span<const Ref> roots, Numbering& numbering, Leave leave) {
  const auto is_new = [&](Ref ref) { return ref > ref_true && numbering[index_of(ref)] == 0; };
  Buffer<Ref> path(core.unlimited_budget);
  std::uint32_t count = 0;
  for (const Ref root : roots) {
    if (is_new(root)) {
      path.push_back(root);
    }
    while (!path.empty()) {
      const Cell& cell = core.store[path.back()];
      __builtin_prefetch(&core.store[cell.hi]);
      if (is_new(cell.lo)) {
        path.push_back(cell.lo);
      } else if (is_new(cell.hi)) {
        path.push_back(cell.hi);
      } else if (leave(cell)) {
        numbering.set(index_of(path.pop_back()), ++count);
      } else {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

Diagram snapshot(Core& core, std::span<const Ref> roots, std::vector<Variable> order) {
  // The store's leaf is 0 and a diagram's is 1, so with complement edges each node is the negation.
  const Ref flip = has_complement_edges(core.kind) ? 1 : 0;
  Numbering numbering(core.store, core.unlimited_budget);
  const auto edge_of = [&](Ref ref) {
    if (flip == 0 && ref <= ref_true) {
      return Edge::leaf(ref == ref_true);
    }
    const Edge edge = ref <= ref_true ? Edge::leaf(true) : Edge::node(numbering[index_of(ref)] - 1);
    return negation_of(ref) != flip ? ~edge : edge;
  };
  std::vector<Node> nodes;
  walk(core, roots, numbering, [&](const Cell& cell) {
    nodes.push_back({cell.top, is_chained(core.kind) ? cell.bottom : cell.top,
                     edge_of(cell.lo ^ flip), edge_of(cell.hi ^ flip)});
    return true;
  });
  std::vector<Edge> edges(roots.size());
  std::ranges::transform(roots, edges.begin(), edge_of);
  return Access::diagram(core.kind, core.store.level_count(), std::move(order), std::move(nodes),
                         std::move(edges));
}

std::size_t count_nodes(Core& core, std::span<const Ref> roots) {
  std::size_t count = 0;
  unsigned leaves = 0;  // A bit for each.
  const auto note_leaf = [&](Ref ref) { leaves |= ref <= ref_true ? 1U << ref : 0; };
  const auto note = [&](const Cell& cell) {
    note_leaf(cell.lo);
    note_leaf(cell.hi);
    return ++count <= few_nodes(core.store);
  };
  std::ranges::for_each(roots, note_leaf);
  if (Numbering numbering(core.store, core.unlimited_budget); !walk(core, roots, numbering, note)) {
    Buffer<std::byte> scratch(core.unlimited_budget);
    scratch.resize(Marks::bytes_for(core.store.size()));
    Marks marks(scratch, core.store.size(), core.team);
    std::ranges::for_each(roots, [&](Ref root) { marks.add_root(root); });
    marks.spread(core.store.cells());
    count = 0;
    marks.for_each(0, core.store.size(),
                   [&](std::size_t index) { index != 0 && note(core.store.cells()[index]); });
  }
  return count + std::min(std::popcount(leaves), has_complement_edges(core.kind) ? 1 : 2);
}

std::vector<Level> support_levels(const Diagram& diagram) {
  const bool zero_suppressed = is_zero_suppressed(diagram.kind());
  std::vector<std::pair<Level, Level>> ranges;
  const auto add_skipped = [&](Level from, Edge edge) {
    if (zero_suppressed && edge != Edge::leaf(false) && from < diagram.top(edge)) {
      ranges.emplace_back(from, diagram.top(edge));
    }
  };
  for (const Edge root : diagram.roots()) {
    add_skipped(0, root);
  }
  for (const Node& node : diagram.nodes()) {
    if (node.lo != node.hi) {
      ranges.emplace_back(zero_suppressed ? node.bottom : node.top, node.bottom + 1);
    }
    add_skipped(node.bottom + 1, node.lo);
    add_skipped(node.bottom + 1, node.hi);
  }
  std::ranges::sort(ranges);
  std::vector<Level> levels;
  for (const auto& [first, end] : ranges) {
    for (Level level = levels.empty() ? first : std::max(first, levels.back() + 1); level < end;
         ++level) {
      levels.push_back(level);
    }
  }
  return levels;
}

}  // namespace chaindd::detail
