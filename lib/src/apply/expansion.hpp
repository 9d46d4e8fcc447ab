#pragma once

#include "apply/operators.hpp"

namespace chaindd::detail {

/// One side of a step: its result, or the operands that will give it.
template <std::size_t N>
struct Branch {
  Operands<N> operands;
  Ref outcome;
};

/// One step of apply, as both the depth-first and the level-by-level path take it.
template <class Rules, class Op>
class Expansion {
 public:
  static constexpr std::size_t arity = Op::arity;

  struct Branches {
    Step step;
    Branch<arity> lo;
    Branch<arity> hi;
  };

  [[gnu::always_inline]] Expansion(const Op& op, const Cell* store, const Operands<arity>& operands)
      : op_(op), store_(store), operands_(operands) {
    load();
  }

  [[gnu::always_inline]] void move_to(const Operands<arity>& operands) {
    operands_ = operands;
    load();
  }

  [[nodiscard]] const Operands<arity>& operands() const { return operands_; }

  /// The first level from `from` down at which something happens. `zone` is that of `from`.
  [[nodiscard, gnu::always_inline]] Level first_level(Level from, Zone zone) const {
    Level level = cells_[0].top;
    for (std::size_t i = 1; i < arity; ++i) {
      level = std::min(level, cells_[i].top);
    }
    if constexpr (Op::quantifies && Rules::zero_suppressed) {
      level = std::min(level, zone.quantified ? from : zone.last + 1);
    }
    return Rules::chained ? std::max(level, from) : level;
  }

  /// Whether shortcut() might do something. It is rare, and cheap to ask.
  [[nodiscard, gnu::always_inline]] bool may_shortcut() const {
    bool reaches_leaf = false;
    for (std::size_t i = 0; Rules::zero_suppressed && i < arity; ++i) {
      reaches_leaf |= (Op::decisive >> i & 1U) != 0 && cells_[i].bottom + 1 == store_[0].top;
    }
    return reaches_leaf;
  }

  /// The terminal cases in which a node stands for the constant 1. Returns the result if that
  /// settles it. It may simplify the operands, after which first_level() must be asked again.
  [[gnu::always_inline]] Ref shortcut(Level level) {
    for (std::size_t i = 0; i < arity; ++i) {
      if ((Op::decisive >> i & 1U) != 0 &&
          Rules::is_true(cells_[i], operands_[i], level, store_[0].top)) {
        Operands<arity> simpler = Op::copy(Op::given_true(operands_, i));
        const Ref outcome = op_.settle(simpler, level);
        move_to(simpler);
        return is_settled(outcome) && !is_cut(outcome, level) ? outcome : unsettled;
      }
    }
    return unsettled;
  }

  /// `level` is the first_level(), and `zone` is that of `level`.
  [[nodiscard, gnu::always_inline]] Branches step_from(Level level, Zone zone) const {
    if (!may_take_long_step()) {
      return branches({level, level});
    }
    Step step = Rules::split(cells_, operands_, level, Op::absorbing);
    step.bottom = std::min(step.bottom, zone.last);
    Branches both = branches(step);
    reopen_if_cut(both.lo, step.bottom + 1);
    reopen_if_cut(both.hi, step.bottom + 1);
    return both;
  }

 private:
  [[nodiscard, gnu::always_inline]] Branches branches(Step step) const {
    Branches both{step};
    for (std::size_t i = 0; i < arity; ++i) {
      const Cofactors cofactors = Rules::cofactors(cells_[i], operands_[i], step.bottom);
      both.lo.operands[i] = cofactors.lo;
      both.hi.operands[i] = cofactors.hi;
    }
    both.lo.outcome = op_.settle(both.lo.operands, step.bottom + 1);
    both.hi.outcome = op_.settle(both.hi.operands, step.bottom + 1);
    return both;
  }

  [[gnu::always_inline]] void load() {
    for (std::size_t i = 0; i < arity; ++i) {
      const Cell& cell = store_[index_of(operands_[i])];
      cells_[i] = {cell.lo, cell.hi, cell.top, cell.bottom};  // By fields, which go to registers.
    }
  }

  // Without a chain among the operands, a chained kind steps as cheaply as a plain one.
  [[nodiscard, gnu::always_inline]] bool may_take_long_step() const {
    Level lengths = Op::quantifies && Rules::zero_suppressed ? 1 : 0;
    for (const Cell& cell : cells_) {
      lengths |= cell.bottom ^ cell.top;
    }
    return Rules::chained && lengths != 0;
  }

  // Whether `ref` is an operand of which only the rest of the chain is seen from `from`.
  [[nodiscard, gnu::always_inline]] bool is_cut(Ref ref, Level from) const {
    bool cut = false;
    for (std::size_t i = 0; Rules::chained && i < arity; ++i) {
      cut |= (index_of(ref) == index_of(operands_[i])) & (cells_[i].top < from);
    }
    return cut;
  }

  // The rest of a chain is no node yet, so it takes one more step.
  [[gnu::always_inline]] void reopen_if_cut(Branch<arity>& branch, Level from) const {
    if (is_cut(branch.outcome, from)) {
      branch = {Op::copy(branch.outcome), unsettled};
    }
  }

  const Op& op_;
  const Cell* store_;
  Operands<arity> operands_;
  std::array<Cell, arity> cells_;
};

}  // namespace chaindd::detail
