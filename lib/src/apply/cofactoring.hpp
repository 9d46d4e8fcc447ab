#pragma once

#include <cassert>

#include "apply/terminal_cases.hpp"

// Apply, 3 of 5. One step is the paper's *split*, which chooses the levels to cover, followed by
// its *cofactors*, which give the operands of a lo and a hi branch. Both traversals take the same
// steps, and differ only in their order.
namespace chaindd::internal {

/// One side of a step: its result, or if that is pending, the operands that will give it.
template <std::size_t N>
struct Branch {
  Operands<N> operands;
  Outcome outcome;
};

/// The operands of a step, with their nodes loaded.
template <class Rules, class Op>
class Cofactoring {
 public:
  static constexpr std::size_t arity = Op::arity;

  struct Branches {
    Step step;
    Branch<arity> lo;
    Branch<arity> hi;
  };

  [[gnu::always_inline]] Cofactoring(const Op& op, Nodes stored, const Operands<arity>& operands)
      : op_(op), stored_(stored) {
    move_to(operands);
  }

  [[gnu::always_inline]] void move_to(const Operands<arity>& operands) {
    operands_ = operands;
    for (std::size_t i = 0; i < arity; ++i) {
      const Node& node = stored_[operands_[i]];
      nodes_[i] = {node.lo, node.hi, node.top, node.bottom};  // By fields, which go to registers.
    }
  }

  [[nodiscard]] const Operands<arity>& operands() const { return operands_; }

  /// The first level from `from` down at which something happens. `segment` is that of `from`.
  [[nodiscard, gnu::always_inline]] Level first_level(Level from, SegmentEnd segment) const {
    Level level = nodes_[0].top;
    for (std::size_t i = 1; i < arity; ++i) {
      level = std::min(level, nodes_[i].top);
    }
    if constexpr (Op::quantifies && Rules::zero_suppressed) {
      level = std::min(level, segment.quantified ? from : segment.last + 1);
    } else if constexpr (Op::quantifies) {
      level = level - (op_.raises(level) && level > from ? 1 : 0);
    }
    assert(Rules::chained || level >= from);  // Only a chain can be entered below its top.
    return Rules::chained ? std::max(level, from) : level;
  }

  /// The step itself. `level` is the first_level(), and `segment` is that of `level`.
  [[nodiscard, gnu::always_inline]] Branches step_from(Level level, SegmentEnd segment) const {
    assert(level < stored_.leaf_level());
    if (!may_take_long_step()) {
      return branches({level, level});
    }
    Step step = Rules::split(nodes_, operands_, level, Op::absorbing);
    step.bottom = std::min(step.bottom, segment.last);
    assert(step.bottom >= level);
    Branches both = branches(step);
    reopen_if_cut(both.lo, step.bottom + 1);
    reopen_if_cut(both.hi, step.bottom + 1);
    return both;
  }

  /// Instead of step_from(), for a plain ZDD, whose don't-cares have a node each. Where the result
  /// is a run of don't-cares or of zeros, this only follows the operands down, in one step.
  [[nodiscard, gnu::always_inline]] Branches step_along_runs(Level level, SegmentEnd segment) {
    Level end = std::min(segment.last, last_of_walk(level));
    unsigned in_zeros = 0;
    for (std::size_t i = 0; i < arity; ++i) {
      end = std::min(end, choose(nodes_[i].top > level, nodes_[i].top - 1, nodes_[i].bottom));
      in_zeros |= static_cast<unsigned>((nodes_[i].top > level) & (operands_[i] != false_edge))
                  << i;
    }
    if (end == level || (in_zeros != 0 && (in_zeros & Op::absorbing) == 0)) {
      return branches({level, level});
    }
    Operands<arity> ends = operands_;
    for (Level reached = level; reached < end; ++reached) {
      for (Edge& edge : ends) {
        edge = stored_[edge].top == reached ? stored_[edge].lo : edge;
      }
    }
    move_to(ends);
    return branches({level, end});
  }

  /// Whether true_operand_case() might do something. That is rare, and this is cheap to ask.
  [[nodiscard, gnu::always_inline]] bool may_have_true_operand() const {
    bool reaches_leaf = false;
    for (std::size_t i = 0; Rules::zero_suppressed && i < arity; ++i) {
      reaches_leaf |= is_decisive(i) && nodes_[i].bottom + 1 == stored_.leaf_level();
    }
    return reaches_leaf;
  }

  /// The terminal cases of zero-suppressed kinds, in which a node stands for the constant 1. It may
  /// simplify the operands instead, after which first_level() must be asked again.
  [[gnu::always_inline]] Outcome true_operand_case(Level level) {
    if constexpr (Op::decisive != 0) {
      for (std::size_t i = 0; i < arity; ++i) {
        if (is_decisive(i) &&
            Rules::is_true(nodes_[i], operands_[i], level, stored_.leaf_level())) {
          Operands<arity> simpler = Op::copy(Op::given_true(operands_, i));
          Outcome outcome = op_.terminal_case(simpler, level);
          move_to(simpler);
          return outcome.is_known() && !is_cut(outcome, level) ? outcome : pending;
        }
      }
    }
    return pending;
  }

 private:
  static constexpr bool is_decisive(std::size_t i) { return (Op::decisive >> i & 1U) != 0; }

  [[nodiscard, gnu::always_inline]] Branches branches(Step step) const {
    Branches both{step};
    for (std::size_t i = 0; i < arity; ++i) {
      Cofactors cofactors = Rules::cofactors(nodes_[i], operands_[i], step.bottom);
      both.lo.operands[i] = cofactors.lo;
      both.hi.operands[i] = cofactors.hi;
    }
    both.lo.outcome = op_.terminal_case(both.lo.operands, step.bottom + 1);
    both.hi.outcome = op_.terminal_case(both.hi.operands, step.bottom + 1);
    return both;
  }

  // Without a chain among the operands, a chained kind steps as cheaply as a plain one.
  [[nodiscard, gnu::always_inline]] bool may_take_long_step() const {
    std::uint32_t lengths = Op::quantifies && Rules::zero_suppressed ? 1 : 0;
    for (const Node& node : nodes_) {
      lengths |= node.bottom - node.top;
    }
    return Rules::chained && lengths != 0;
  }

  // Whether the outcome is an operand of which only the rest of the chain is seen from `from`.
  [[nodiscard, gnu::always_inline]] bool is_cut(Outcome outcome, Level from) const {
    bool cut = false;
    for (std::size_t i = 0; Rules::chained && i < arity; ++i) {
      cut |= outcome.points_at(operands_[i].node()) & (nodes_[i].top < from);
    }
    return cut;
  }

  // The rest of a chain is no node yet, so it takes one more step.
  [[gnu::always_inline]] void reopen_if_cut(Branch<arity>& branch, Level from) const {
    if (is_cut(branch.outcome, from)) {
      branch = {Op::copy(branch.outcome.edge()), pending};
    }
  }

  const Op& op_;
  Nodes stored_;
  Operands<arity> operands_;
  std::array<Node, arity> nodes_;
};

}  // namespace chaindd::internal
