#pragma once

#include "rules/step.hpp"

namespace chaindd::detail {

/// Skipped levels are zeros, and a chain node is a run of don't-cares above one decision.
///
/// Without chains a node needs no bottom level. A don't-care node keeps there the level at which
/// its run of don't-care nodes ends, so that "true from here down" is recognisable in both kinds.
template <bool Chained>
struct ZddRules {
  static constexpr bool zero_suppressed = true;
  static constexpr bool chained = Chained;
  static constexpr bool complement_edges = false;

  static Level bottom(const Cell& cell) { return Chained ? cell.bottom : cell.top; }

  static Level block_end(const Cell& cell, Level level) {
    return cell.top > level ? cell.top - 1 : bottom(cell) - (level < bottom(cell) ? 1 : 0);
  }

  /// `absorbing` has a bit for each operand that makes the result 0 where it is 0.
  template <std::size_t N>
  [[gnu::always_inline]] static Step split(const std::array<Cell, N>& cells,
                                           const Operands<N>& refs, Level level,
                                           unsigned absorbing) {
    Level end = Chained ? max_variables : level;
    for (std::size_t i = 0; Chained && i < N; ++i) {
      end = std::min(end, choose(cells[i].top > level, cells[i].top - 1, cells[i].bottom));
    }
    if (end == level) {
      return {level, level};
    }
    unsigned in_zeros = 0;
    for (std::size_t i = 0; i < N; ++i) {
      in_zeros |= static_cast<unsigned>((cells[i].top > level) & (refs[i] != ref_false)) << i;
    }
    if (in_zeros == 0 || (in_zeros & absorbing) != 0) {
      return {level, end, in_zeros == 0};
    }
    // Zeros against don't-cares may need a node on every level.
    for (std::size_t i = 0; i < N; ++i) {
      end = std::min(end, block_end(cells[i], level));
    }
    return {level, shareable_end(level, end)};
  }

  static Cofactors cofactors(const Cell& cell, Ref ref, Level step_bottom) {
    const bool remains = step_bottom < bottom(cell);
    return {choose(remains, ref, cell.lo),
            choose(step_bottom < cell.top, ref_false, choose(Chained && remains, ref, cell.hi))};
  }

  static bool holds_block(Ref lo, Ref hi) { return hi == ref_false || (Chained && lo == hi); }

  template <class Cells>
  [[gnu::always_inline]] static Draft combine(const Cells& cells, Step step, Ref lo, Ref hi) {
    if (Chained && step.free_above && (step.top < step.bottom) & (hi == ref_false)) {
      // The decision is suppressed, but the don't-cares above it stay.
      return {{lo, lo, step.top, step.bottom - 1}, ref_false, lo != ref_false};
    }
    Cell cell{lo, hi, step.top, step.bottom};
    if ((lo == hi) & (index_of(lo) != 0)) {
      const Cell& below = cells[index_of(lo)];
      if (below.top == step.bottom + 1) {
        if constexpr (Chained) {
          cell = {below.lo, below.hi, step.top, below.bottom};
        } else if (below.lo == below.hi) {
          cell.bottom = below.bottom;
        }
      }
    }
    return {cell, choose(hi == ref_false, lo, 0), hi != ref_false};
  }

  static bool is_true(const Cell& cell, Ref ref, Level level, Level level_count) {
    if (cell.bottom + 1 < level_count) {
      return false;
    }
    return cell.top <= level && (level == level_count ? ref == ref_true : cell.lo == cell.hi);
  }
};

}  // namespace chaindd::detail
