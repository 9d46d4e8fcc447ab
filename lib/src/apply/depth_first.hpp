#pragma once

#include "apply/cache.hpp"
#include "apply/expansion.hpp"
#include "rules/make.hpp"
#include "store/core.hpp"

namespace chaindd::detail {

/// A step that waits for its one open branch.
struct WaitingStep {
  Step step;
  Ref lo;
  Ref hi;
};

/// Apply by recursion, for small operations. It gives up when its budget is spent.
///
/// Only a step with two open branches recurses and uses the cache. A run of steps with one is a
/// loop, so chains of any length cost neither stack nor cache.
template <class Rules>
class DepthFirst {
 public:
  DepthFirst(Core& core, Cache& cache, Buffer<WaitingStep>& trail, std::size_t calls)
      : core_(core),
        cache_(cache),
        trail_(trail),
        calls_left_(static_cast<std::ptrdiff_t>(calls)),
        step_budget_(4 * (calls_left_ + std::ptrdiff_t{core.store.level_count()})) {
    trail_.clear();
  }
  DepthFirst(const DepthFirst&) = delete;
  DepthFirst& operator=(const DepthFirst&) = delete;
  ~DepthFirst() { core_.statistics.operations += static_cast<std::uint64_t>(steps_); }

  /// The result, or `unsettled` if the budget did not suffice.
  template <class Op>
  Ref apply(const Op& op, Operands<Op::arity> operands, Level from) {
    const Ref outcome = op.settle(operands, from);
    return complete(op, {operands, outcome}, from);
  }

 private:
  template <class Op>
  [[gnu::always_inline]] Ref complete(const Op& op, const Branch<Op::arity>& branch, Level from) {
    return is_settled(branch.outcome)
               ? branch.outcome
               : call(op, branch.operands, from) ^ negation_of(branch.outcome);
  }

  // Moves `level` to where the next step starts, unless there is a result without one.
  template <class Op>
  [[gnu::always_inline]] static Ref enter(const Op& op, Expansion<Rules, Op>& here, Level& level) {
    level = here.first_level(level, op.zone(level));
    if (here.may_shortcut()) {
      const Ref result = here.shortcut(level);
      level = here.first_level(level, op.zone(level));
      return result;
    }
    return unsettled;
  }

  template <class Op>
  Ref call(const Op& op, Operands<Op::arity> operands, Level level) {
    Expansion<Rules, Op> here(op, core_.store.cells(), operands);
    if (const Ref result = enter(op, here, level); is_settled(result)) {
      return result;
    }
    const Cache::Key key = Cache::key_of(op, operands, level);
    Cache::Entry& entry = cache_.place_of(key);
    if (same_words(entry.key, key)) {
      return entry.result;
    }
    if (--calls_left_ < 0 || steps_ > step_budget_) {
      return unsettled;
    }
    const std::size_t trail_start = trail_.size();
    Ref result = descend(op, here, level);
    while (is_settled(result) && trail_.size() > trail_start) {
      const auto [step, lo, hi] = trail_.pop_back();
      result = finish(op, step, choose(is_settled(lo), lo, result ^ negation_of(lo)),
                      choose(is_settled(hi), hi, result ^ negation_of(hi)));
    }
    if (is_settled(result)) {
      entry = {key, result};
    }
    return result;
  }

  // Follows single open branches, and leaves their steps on the trail.
  template <class Op>
  [[gnu::always_inline]] Ref descend(const Op& op, Expansion<Rules, Op>& here, Level level) {
    while (true) {
      ++steps_;
      const auto [step, lo, hi] = here.step_from(level, op.zone(level));
      level = step.bottom + 1;
      if (is_settled(lo.outcome | hi.outcome)) {
        return finish(op, step, lo.outcome, hi.outcome);
      }
      if (!is_settled(lo.outcome & hi.outcome) && !same_words(lo.operands, hi.operands)) {
        const Ref lo_result = complete(op, lo, level);
        const Ref hi_result = is_settled(lo_result) ? complete(op, hi, level) : unsettled;
        return is_settled(hi_result) ? finish(op, step, lo_result, hi_result) : unsettled;
      }
      trail_.push_back({step, lo.outcome, hi.outcome});
      here.move_to(is_settled(lo.outcome) ? hi.operands : lo.operands);
      if (const Ref result = enter(op, here, level); is_settled(result)) {
        return result;
      }
    }
  }

  template <class Op>
  [[gnu::always_inline]] Ref finish(const Op& op, Step step, Ref lo, Ref hi) {
    if constexpr (Op::quantifies) {
      if (op.zone(step.top).quantified) {
        lo = hi = op.universal() ? apply(And<Rules>{}, {lo, hi}, step.bottom + 1)
                                 : apply(Or<Rules>{}, {lo, hi}, step.bottom + 1);
        if (!is_settled(lo)) {
          return unsettled;
        }
      }
    }
    return make_step<Rules>(core_.store, step, lo, hi);
  }

  Core& core_;
  Cache& cache_;
  Buffer<WaitingStep>& trail_;
  std::ptrdiff_t calls_left_;
  std::ptrdiff_t step_budget_;
  std::ptrdiff_t steps_ = 0;
};

}  // namespace chaindd::detail
