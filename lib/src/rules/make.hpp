#pragma once

#include <cassert>

#include "rules/step.hpp"
#include "store/node_store.hpp"

// The last part of every operation: the results of a step's branches become a reduced, unique node.
namespace chaindd::internal {

template <class Rules>
[[gnu::always_inline]] inline bool fits_one_node(Step step, Edge lo, Edge hi) {
  return step.top == step.bottom || step.free_above || Rules::holds_block(lo, hi);
}

/// The canonical form: no reduction rule applies to the node, and its children lie below it.
template <class Rules, class Graph>
bool is_canonical(const Graph& nodes, const Node& node) {
  const Level bottom = Rules::bottom(node);
  const Reduced again =
      Rules::combine(nodes, {node.top, bottom, Rules::zero_suppressed}, node.lo, node.hi);
  return again.is_node && again.node == node && bottom < nodes[node.lo].top &&
         bottom < nodes[node.hi].top;
}

/// Stores the result of a step that fits one node.
template <class Rules>
[[gnu::always_inline]] inline Edge make_node(NodeStore& store, Step step, Edge lo, Edge hi) {
  Reduced reduced = Rules::combine(store.nodes(), step, lo, hi);
  assert(!reduced.is_node || is_canonical<Rules>(store.nodes(), reduced.node));
  return reduced.is_node
             ? store.find_or_add(reduced.node).complemented_if(reduced.edge.is_complemented())
             : reduced.edge;
}

/// Builds a block with a node for each level. Returns it, and `hi` as seen from its top.
template <class Rules>
Cofactors unroll_block(NodeStore& store, Level top, Level bottom, Cofactors below) {
  for (Level level = bottom + 1; level != top;) {
    --level;
    const Edge lo = make_node<Rules>(store, {level, level}, below.lo, below.hi);
    const bool is_free = below.lo == below.hi;
    if (Rules::zero_suppressed && !Rules::chained && is_free && lo != false_edge) {
      const Edge run = store.extend_run(top, lo);
      return {run, run};
    }
    below = {lo, is_free ? lo : make_node<Rules>(store, {level, level}, below.hi, below.hi)};
  }
  return below;
}

/// Stores the result of any step.
template <class Rules>
[[gnu::always_inline]] inline Edge make_step(NodeStore& store, Step step, Edge lo, Edge hi) {
  if (!fits_one_node<Rules>(step, lo, hi)) [[unlikely]] {
    const Cofactors below = unroll_block<Rules>(store, step.top + 1, step.bottom, {lo, hi});
    lo = below.lo;
    hi = below.hi;
    step.bottom = step.top;
  }
  return make_node<Rules>(store, step, lo, hi);
}

/// The operand as a node of its own: the rest of its chain, if `level` lies inside one.
template <class Rules>
Edge make_whole(NodeStore& store, Edge edge, Level level) {
  Node node = store[edge];
  if (!Rules::chained || node.top >= level) {
    return edge;
  }
  node.top = level;
  return store.find_or_add(node).complemented_if(edge.is_complemented());
}

}  // namespace chaindd::internal
