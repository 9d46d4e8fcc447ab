#include "sketch/levelized.hpp"

#include <algorithm>

#include "sketch/sketch.hpp"

namespace chaindd::viz {
namespace {

/// The same functions as a BDD with the same levels.
Diagram as_bdd(const Diagram& diagram) {
  if (diagram.kind() == Kind::bdd || diagram.roots().empty()) {
    return diagram;
  }
  return Diagram(functions_in(Kind::bdd, diagram));
}

/// Leaf 1 has slot 0 and the nodes follow.
std::size_t slot_of(Edge edge) { return edge.is_leaf() ? 0 : edge.index() + 1; }

/// For each slot, the most levels that an edge to it skips: the don't-care nodes that it needs.
std::vector<Level> longest_skips(const Diagram& bdd) {
  std::vector<Level> skips(bdd.nodes().size() + 1);
  const auto enter = [&](Edge edge, Level from) {
    if (edge != Edge::leaf(false)) {
      skips[slot_of(edge)] = std::max(skips[slot_of(edge)], bdd.top(edge) - from);
    }
  };
  for (const Edge root : bdd.roots()) {
    enter(root, 0);
  }
  for (const Node& node : bdd.nodes()) {
    enter(node.lo, node.bottom + 1);
    enter(node.hi, node.bottom + 1);
  }
  return skips;
}

}  // namespace

bool reaches_leaf(const std::vector<Node>& nodes, const std::vector<Edge>& roots, bool value) {
  const auto is_it = [&](Edge edge) { return edge.is_leaf() && edge.leaf_value() == value; };
  return std::ranges::any_of(roots, is_it) ||
         std::ranges::any_of(nodes, [&](const Node& n) { return is_it(n.lo) || is_it(n.hi); });
}

std::size_t levelized_size(const Diagram& diagram) {
  const Diagram bdd = as_bdd(diagram);
  std::size_t size = bdd.nodes().size();
  for (const Level skip : longest_skips(bdd)) {
    size += skip;
  }
  for (const bool value : {false, true}) {
    size += reaches_leaf(bdd.nodes(), bdd.roots(), value) ? 1 : 0;
  }
  return size;
}

Levelized levelize(const Diagram& diagram) {
  const Diagram bdd = as_bdd(diagram);
  const std::vector<Level> skips = longest_skips(bdd);
  Levelized result;
  // Each node is followed by its don't-care nodes, from the bottom up.
  std::vector<std::size_t> first_above(skips.size());
  const auto seen_from = [&](Edge edge, Level level) {
    const Level skip = bdd.top(edge) - level;
    if (edge == Edge::leaf(false) || (edge.is_leaf() && skip == 0)) {
      return edge;
    }
    return Edge::node(first_above[slot_of(edge)] + skip - 1);
  };
  const auto stack_above = [&](Edge edge) {
    first_above[slot_of(edge)] = result.nodes.size();
    for (Level skip = 1; skip <= skips[slot_of(edge)]; ++skip) {
      const Level level = bdd.top(edge) - skip;
      const Edge below = seen_from(edge, level + 1);
      result.nodes.push_back({level, level, below, below});
    }
  };
  stack_above(Edge::leaf(true));
  for (std::size_t i = 0; i < bdd.nodes().size(); ++i) {
    const Node& node = bdd.nodes()[i];
    result.nodes.push_back(
        {node.top, node.top, seen_from(node.lo, node.top + 1), seen_from(node.hi, node.top + 1)});
    stack_above(Edge::node(i));
  }
  for (const Edge root : bdd.roots()) {
    result.roots.push_back(seen_from(root, 0));
  }
  return result;
}

}  // namespace chaindd::viz
