#pragma once

#include <chaindd/kind.hpp>

#include "rules/step.hpp"

namespace chaindd::internal {

/// Skipped levels are don't-cares, and a chain node is an OR chain. With complement edges, no hi
/// edge is complemented.
template <Kind ItsKind>
struct BddRules {
  static constexpr Kind kind = ItsKind;
  static constexpr bool zero_suppressed = false;
  static constexpr bool chained = is_chained(kind);
  static constexpr bool complement_edges = has_complement_edges(kind);
  using Plain = BddRules<complement_edges ? Kind::bdd_ce : Kind::bdd>;  // Without chains.

  static Level bottom(const Node& node) { return chained ? node.bottom : node.top; }

  static Level block_end(const Node& node, Level level) {
    return choose(node.top > level, node.top - 1, bottom(node));
  }

  template <std::size_t N>
  static Step split(const std::array<Node, N>& nodes, const Operands<N>& /*operands*/, Level level,
                    unsigned /*absorbing*/) {
    Level end = chained ? past_any_level : level;
    for (std::size_t i = 0; chained && i < N; ++i) {
      end = std::min(end, block_end(nodes[i], level));
    }
    return {level, end};
  }

  static Cofactors cofactors(const Node& node, Edge edge, Level step_bottom) {
    const bool complement = complement_edges && edge.is_complemented();
    return {if_less(step_bottom, bottom(node), edge, node.lo.complemented_if(complement)),
            if_less(step_bottom, node.top, edge, node.hi.complemented_if(complement))};
  }

  static bool holds_block(Edge lo, Edge hi) { return chained || lo == hi; }

  template <class Graph>
  [[gnu::always_inline]] static Reduced combine(const Graph& nodes, Step step, Edge lo, Edge hi) {
    const bool complement = complement_edges && hi.is_complemented();
    Node node{lo.complemented_if(complement), hi.complemented_if(complement), step.top,
              step.bottom};
    if constexpr (chained) {
      // The chain rule: the lo child starts on the next level and has the same hi child.
      const Node& below = nodes[lo];
      if (opaque(same_words(words(below.top, below.hi), words(step.bottom + 1, node.hi))) &&
          !lo.is_leaf() && !node.lo.is_complemented()) {
        node = {below.lo, node.hi, step.top, below.bottom};
      }
    }
    return {node, if_equal(lo, hi, lo, false_edge.complemented_if(complement)), lo != hi};
  }

  static bool is_true(const Node& /*node*/, Edge edge, Level /*level*/, Level /*leaf_level*/) {
    return edge == true_edge;
  }
};

}  // namespace chaindd::internal
