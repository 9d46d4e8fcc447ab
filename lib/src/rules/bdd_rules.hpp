#pragma once

#include "rules/step.hpp"

namespace chaindd::detail {

/// Skipped levels are don't-cares, and a chain node is an OR chain. With complement edges, no hi
/// edge negates.
template <bool Chained, bool ComplementEdges>
struct BddRules {
  static constexpr bool zero_suppressed = false;
  static constexpr bool chained = Chained;
  static constexpr bool complement_edges = ComplementEdges;

  static Level bottom(const Cell& cell) { return Chained ? cell.bottom : cell.top; }

  static Level block_end(const Cell& cell, Level level) {
    return choose(cell.top > level, cell.top - 1, bottom(cell));
  }

  template <std::size_t N>
  static Step split(const std::array<Cell, N>& cells, const Operands<N>& /*refs*/, Level level,
                    unsigned /*absorbing*/) {
    Level end = Chained ? max_variables : level;
    for (std::size_t i = 0; Chained && i < N; ++i) {
      end = std::min(end, block_end(cells[i], level));
    }
    return {level, end};
  }

  static Cofactors cofactors(const Cell& cell, Ref ref, Level step_bottom) {
    const Ref negation = ComplementEdges ? negation_of(ref) : 0;
    return {choose(step_bottom < bottom(cell), ref, cell.lo ^ negation),
            choose(step_bottom < cell.top, ref, cell.hi ^ negation)};
  }

  static bool holds_block(Ref lo, Ref hi) { return Chained || lo == hi; }

  template <class Cells>
  [[gnu::always_inline]] static Draft combine(const Cells& cells, Step step, Ref lo, Ref hi) {
    const Ref negation = ComplementEdges ? negation_of(hi) : 0;
    Cell cell{lo ^ negation, hi ^ negation, step.top, step.bottom};
    if constexpr (Chained) {
      const Cell& below = cells[index_of(lo)];
      if (opaque(((below.top ^ (step.bottom + 1)) | (below.hi ^ cell.hi)) == 0) &&
          index_of(lo) != 0 && negation_of(cell.lo) == 0) {
        cell = {below.lo, cell.hi, step.top, below.bottom};
      }
    }
    return {cell, choose(lo == hi, lo, negation), lo != hi};
  }

  static bool is_true(const Cell& /*cell*/, Ref ref, Level /*level*/, Level /*level_count*/) {
    return ref == ref_true;
  }
};

}  // namespace chaindd::detail
