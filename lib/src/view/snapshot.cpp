#include "view/snapshot.hpp"

#include <algorithm>

#include "store/marks.hpp"
#include "store/node_map.hpp"

namespace chaindd::internal {
namespace {

/// A position in the Diagram, from 1, for some of the stored nodes.
using Numbering = NodeMap<std::uint32_t>;

/// Calls `leave` for each reachable node after its children, lo first, until that returns false.
template <class Leave>
bool walk(Context& context, std::span<const Edge> roots, Numbering& numbering, Leave leave) {
  const auto is_new = [&](Edge edge) { return !edge.is_leaf() && numbering[edge.node()] == 0; };
  const Nodes nodes = context.store.nodes();
  Buffer<Edge> path(context.query_budget);
  std::uint32_t count = 0;
  for (const Edge root : roots) {
    if (is_new(root)) {
      path.push_back(root);
    }
    while (!path.empty()) {
      const Node& node = nodes[path.back()];
      nodes.prefetch(node.hi);
      if (is_new(node.lo)) {
        path.push_back(node.lo);
      } else if (is_new(node.hi)) {
        path.push_back(node.hi);
      } else if (leave(node)) {
        numbering.set(path.pop_back().node(), ++count);
        ++context.statistics.other_steps;
      } else {
        return false;
      }
    }
  }
  return true;
}

/// Translates stored nodes and edges, given each node's position in the Diagram, from 1.
template <class Position>
struct Copier {
  Kind kind;
  Position position_of;

  // The store's leaf is 0 and a diagram's is 1, so with complement edges each node is the negation.
  [[nodiscard]] bool flips() const { return has_complement_edges(kind); }

  chaindd::Edge operator()(Edge edge) const {
    if (!flips() && edge.is_leaf()) {
      return chaindd::Edge::leaf(edge == true_edge);
    }
    const chaindd::Edge copy = edge.is_leaf() ? chaindd::Edge::leaf(true)
                                              : chaindd::Edge::node(position_of(edge.node()) - 1);
    return edge.is_complemented() != flips() ? ~copy : copy;
  }

  chaindd::Node operator()(const Node& node) const {
    return {number(node.top), number(is_chained(kind) ? node.bottom : node.top),
            (*this)(node.lo.complemented_if(flips())), (*this)(node.hi.complemented_if(flips()))};
  }
};

}  // namespace

Diagram Snapshot::empty(const Context& context, SharedOrder order) {
  Diagram diagram;
  diagram.kind_ = context.kind;
  diagram.variable_count_ = number(context.store.leaf_level());
  diagram.order_ = std::move(order);
  return diagram;
}

Diagram Snapshot::take(Context& context, std::span<const Edge> roots, SharedOrder order) {
  Numbering numbering(context.store, context.query_budget);
  const auto position_of = [&](NodeIndex index) { return numbering[index]; };
  const Copier<decltype(position_of)> copy{context.kind, position_of};
  Diagram diagram = empty(context, std::move(order));
  std::vector<chaindd::Node>& copies = diagram.nodes_;
  walk(context, roots, numbering, [&](const Node& node) {
    if (copies.size() == copies.capacity()) {
      context.query_budget.check(2 * copies.size() * sizeof(chaindd::Node));
    }
    copies.push_back(copy(node));
    return true;
  });
  diagram.roots_.resize(roots.size());
  std::ranges::transform(roots, diagram.roots_.begin(), copy);
  return diagram;
}

Diagram Snapshot::take_as_stored(Context& context, Edge root, SharedOrder order) {
  // Marking costs the whole store, so a small function is walked after all.
  std::size_t seen = 0;
  if (Numbering numbering(context.store, context.query_budget);
      walk(context, {&root, 1}, numbering,
           [&](auto&) { return ++seen <= few_nodes(context.store); })) {
    return take(context, {&root, 1}, std::move(order));
  }
  const Nodes nodes = context.store.nodes();
  Buffer<std::byte> scratch(context.query_budget);
  scratch.resize(Marks::bytes_for(context.store.size()));
  Marks marks(scratch, context.store.size(), context.pool);
  marks.add_root(root);
  marks.spread(nodes);
  const auto position_of = [&](NodeIndex index) { return marks.count_below(number(index)); };
  const Copier<decltype(position_of)> copy{context.kind, position_of};
  Diagram diagram = empty(context, std::move(order));
  context.query_budget.check(marks.count() * sizeof(chaindd::Node));
  diagram.nodes_.reserve(marks.count());
  marks.for_each(0, context.store.size(), [&](NodeIndex index) {
    if (index != leaf_index) {
      diagram.nodes_.push_back(copy(nodes[index]));
    }
  });
  context.statistics.other_steps += marks.count();
  diagram.roots_ = {copy(root)};
  return diagram;
}

std::size_t count_nodes(Context& context, std::span<const Edge> roots) {
  std::size_t count = 0;
  bool has_false = false;
  bool has_true = false;
  const auto note_leaf = [&](Edge edge) {
    has_false |= edge == false_edge;
    has_true |= edge == true_edge;
  };
  const auto note = [&](const Node& node) {
    note_leaf(node.lo);
    note_leaf(node.hi);
    return ++count <= few_nodes(context.store);
  };
  std::ranges::for_each(roots, note_leaf);
  if (Numbering numbering(context.store, context.query_budget);
      !walk(context, roots, numbering, note)) {
    const Nodes nodes = context.store.nodes();
    Buffer<std::byte> scratch(context.query_budget);
    scratch.resize(Marks::bytes_for(context.store.size()));
    Marks marks(scratch, context.store.size(), context.pool);
    std::ranges::for_each(roots, [&](Edge root) { marks.add_root(root); });
    marks.spread(nodes);
    count = 0;
    marks.for_each(0, context.store.size(),
                   [&](NodeIndex index) { index != leaf_index&& note(nodes[index]); });
    context.statistics.other_steps += count;
  }
  return count + (has_false && has_true && !has_complement_edges(context.kind) ? 2 : 1);
}

std::vector<LevelRange> support_of(const Diagram& diagram) {
  const bool zero_suppressed = is_zero_suppressed(diagram.kind());
  std::vector<LevelRange> ranges;
  const auto add_skipped = [&](chaindd::Level from, chaindd::Edge edge) {
    if (zero_suppressed && edge != chaindd::Edge::leaf(false) && from < diagram.top(edge)) {
      ranges.push_back({Level{from}, Level{diagram.top(edge)}});
    }
  };
  for (const chaindd::Edge root : diagram.roots()) {
    add_skipped(0, root);
  }
  for (const chaindd::Node& node : diagram.nodes()) {
    if (node.lo != node.hi) {
      ranges.push_back({Level{zero_suppressed ? node.bottom : node.top}, Level{node.bottom + 1}});
    }
    add_skipped(node.bottom + 1, node.lo);
    add_skipped(node.bottom + 1, node.hi);
  }
  std::ranges::sort(ranges, {}, &LevelRange::first);
  std::vector<LevelRange> merged;
  for (const LevelRange range : ranges) {
    if (merged.empty() || merged.back().end < range.first) {
      merged.push_back(range);
    }
    merged.back().end = std::max(merged.back().end, range.end);
  }
  return merged;
}

}  // namespace chaindd::internal
