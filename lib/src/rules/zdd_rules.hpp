#pragma once

#include <chaindd/kind.hpp>

#include "rules/step.hpp"

namespace chaindd::internal {

/// Skipped levels are zeros, and a chain node is a run of don't-cares above one decision.
///
/// Without chains a node needs no bottom level. A don't-care node keeps there the level at which
/// its run of don't-care nodes ends, so that "true from here down" is recognisable in both kinds.
template <Kind ItsKind>
struct ZddRules {
  static constexpr Kind kind = ItsKind;
  static constexpr bool zero_suppressed = true;
  static constexpr bool chained = is_chained(kind);
  static constexpr bool complement_edges = false;
  using Plain = ZddRules<Kind::zdd>;  // Without chains.

  static Level bottom(const Node& node) { return chained ? node.bottom : node.top; }

  static Level block_end(const Node& node, Level level) {
    return node.top > level ? node.top - 1 : bottom(node) - (level < bottom(node) ? 1 : 0);
  }

  /// `absorbing` has a bit for each operand that makes the result 0 where it is 0.
  template <std::size_t N>
  [[gnu::always_inline]] static Step split(const std::array<Node, N>& nodes,
                                           const Operands<N>& operands, Level level,
                                           unsigned absorbing) {
    Level end = chained ? past_any_level : level;
    for (std::size_t i = 0; chained && i < N; ++i) {
      end = std::min(end, choose(nodes[i].top > level, nodes[i].top - 1, nodes[i].bottom));
    }
    if (end == level) {
      return {level, level};
    }
    unsigned in_zeros = 0;
    for (std::size_t i = 0; i < N; ++i) {
      in_zeros |= static_cast<unsigned>((nodes[i].top > level) & (operands[i] != false_edge)) << i;
    }
    if (in_zeros == 0 || (in_zeros & absorbing) != 0) {
      return {level, end, in_zeros == 0};
    }
    // Zeros against don't-cares may need a node on every level.
    for (std::size_t i = 0; i < N; ++i) {
      end = std::min(end, block_end(nodes[i], level));
    }
    return {level, shareable_end(level, end)};
  }

  static Cofactors cofactors(const Node& node, Edge edge, Level step_bottom) {
    const Edge hi = chained ? if_less(step_bottom, node.bottom, edge, node.hi) : node.hi;
    return {if_less(step_bottom, bottom(node), edge, node.lo),
            if_less(step_bottom, node.top, false_edge, hi)};
  }

  static bool holds_block(Edge lo, Edge hi) { return hi == false_edge || (chained && lo == hi); }

  template <class Graph>
  [[gnu::always_inline]] static Reduced combine(const Graph& nodes, Step step, Edge lo, Edge hi) {
    if (chained && step.free_above && (step.top < step.bottom) & (hi == false_edge)) {
      // The decision is suppressed, but the don't-cares above it stay.
      return {{lo, lo, step.top, step.bottom - 1}, false_edge, lo != false_edge};
    }
    Node node{lo, hi, step.top, step.bottom};
    if ((lo == hi) & !lo.is_leaf()) {
      // The chain rule: a don't-care joins the node that starts on the next level.
      const Node& below = nodes[lo];
      if (below.top == step.bottom + 1) {
        if constexpr (chained) {
          node = {below.lo, below.hi, step.top, below.bottom};
        } else if (below.lo == below.hi) {
          node.bottom = below.bottom;
        }
      }
    }
    return {node, if_equal(hi, false_edge, lo, false_edge), hi != false_edge};
  }

  static bool is_true(const Node& node, Edge edge, Level level, Level leaf_level) {
    if (node.bottom + 1 < leaf_level) {
      return false;
    }
    return node.top <= level && (level == leaf_level ? edge == true_edge : node.lo == node.hi);
  }
};

}  // namespace chaindd::internal
