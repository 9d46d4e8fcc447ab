#pragma once

#include "apply/cache.hpp"
#include "apply/cofactoring.hpp"
#include "apply/quantifier.hpp"
#include "rules/make.hpp"
#include "store/context.hpp"

// Apply, 4 of 5: the recursion of the textbooks. Look in the cache, take a step, recurse on both
// branches, make the node. It is for small operations, and gives up when its budget is spent.
//
// Only a step with two pending branches recurses. Steps with one form a *descent*, which is a loop.
// So cubes and chains of any length cost no stack, and use the cache only now and then.
//
// Hot local structs here and in the other files are not const: g++ would keep them in memory.
namespace chaindd::internal {

/// The steps of descents, which wait for their one pending branch.
struct Trail {
  struct Waiting {
    Step step;
    Outcome lo;
    Outcome hi;
    bool caches_branch;  // Its key is then on top of `keys`.
  };

  explicit Trail(Budget& budget) : steps(budget), keys(budget) {}

  Buffer<Waiting> steps;
  Buffer<Cache::Key> keys;
};

template <class Rules>
class DepthFirst {
 public:
  DepthFirst(Context& context, Cache& cache, Trail& trail, std::size_t calls,
             std::uint64_t& all_steps)
      : store_(context.store),
        cache_(cache),
        trail_(trail),
        all_steps_(all_steps),
        calls_left_(static_cast<std::ptrdiff_t>(calls)),
        work_limit_(work() +
                    context.tuning.steps_per_call * (calls + number(store_.leaf_level()))) {
    trail_.steps.clear();
    trail_.keys.clear();
  }
  DepthFirst(const DepthFirst&) = delete;
  DepthFirst& operator=(const DepthFirst&) = delete;
  ~DepthFirst() { all_steps_ += steps_; }

  /// The result, or a pending one if the budget did not suffice.
  template <class Op>
  Outcome apply(const Op& op, Operands<Op::arity> operands, Level from) {
    Outcome outcome = op.terminal_case(operands, from);
    return complete(op, {operands, outcome}, from);
  }

 private:
  static constexpr bool walks_runs = Rules::zero_suppressed && !Rules::chained;

  [[nodiscard]] std::uint64_t work() const { return steps_ + store_.lookups(); }

  template <class Op>
  [[gnu::always_inline]] Outcome complete(const Op& op, const Branch<Op::arity>& branch,
                                          Level from) {
    return branch.outcome.is_known() ? branch.outcome
                                     : recurse(op, branch.operands, from)
                                           .complemented_if(branch.outcome.is_complemented());
  }

  template <class Op>
  Outcome recurse(const Op& op, Operands<Op::arity> operands, Level level) {
    Cofactoring<Rules, Op> here(op, store_.nodes(), operands);
    if (Outcome result = enter(op, here, level); result.is_known()) {
      return result;
    }
    Cache::Key key = Cache::key_of(op, operands, level);
    Cache::Entry& entry = cache_.entry_for(key);
    if (entry.holds(key)) {
      return entry.result;
    }
    if (--calls_left_ < 0 || work() > work_limit_) {
      return pending;
    }
    const std::size_t trail_start = trail_.steps.size();
    Outcome result = descend(op, here, level);
    while (result.is_known() && trail_.steps.size() > trail_start) {
      result = resume(op, trail_.steps.pop_back(), result.edge());
    }
    if (result.is_known()) {
      entry = {key, result.edge()};
    }
    return result;
  }

  // Moves `level` to where the next step starts, unless there is a result without one.
  template <class Op>
  [[gnu::always_inline]] static Outcome enter(const Op& op, Cofactoring<Rules, Op>& here,
                                              Level& level) {
    level = here.first_level(level, Rules::zero_suppressed ? op.segment(level) : SegmentEnd{});
    if (here.may_have_true_operand()) {
      Outcome result = here.true_operand_case(level);
      level = here.first_level(level, op.segment(level));
      return result;
    }
    return pending;
  }

  // Follows single pending branches, and leaves their steps on the trail.
  template <class Op>
  [[gnu::always_inline]] Outcome descend(const Op& op, Cofactoring<Rules, Op>& here, Level level) {
    for (std::size_t length = 0;; ++length) {
      auto [step, lo, hi] =
          walks_runs ? here.step_along_runs(level, op.segment(level))
                     : here.step_from(level, Rules::chained ? op.segment(level) : SegmentEnd{});
      const std::size_t walked = walks_runs ? step.bottom - step.top : 0;
      steps_ += 1 + walked;
      level = step.bottom + 1;
      if (both_known(lo.outcome, hi.outcome)) {
        return finish(op, step, lo.outcome.edge(), hi.outcome.edge());
      }
      if (both_pending(lo.outcome, hi.outcome) && !same_words(lo.operands, hi.operands)) {
        Outcome lo_result = complete(op, lo, level);
        Outcome hi_result = lo_result.is_known() ? complete(op, hi, level) : pending;
        return hi_result.is_known() ? finish(op, step, lo_result.edge(), hi_result.edge())
                                    : pending;
      }
      trail_.steps.push_back({step, lo.outcome, hi.outcome, false});
      here.move_to(lo.outcome.is_known() ? hi.operands : lo.operands);
      if (Outcome result = enter(op, here, level); result.is_known()) {
        return result;
      }
      if (length < tuned::always_cached_steps || walked != 0 || Cache::samples(here.operands())) {
        Cache::Key key = Cache::key_of(op, here.operands(), level);
        if (const Cache::Entry& entry = cache_.entry_for(key); entry.holds(key)) {
          return entry.result;
        }
        trail_.keys.push_back(key);
        trail_.steps.back().caches_branch = true;
      }
    }
  }

  // Finishes a step from the trail, now that its pending branch has a result.
  template <class Op>
  [[gnu::always_inline]] Outcome resume(const Op& op, Trail::Waiting waiting, Edge result) {
    if (waiting.caches_branch) {
      cache_.insert(trail_.keys.pop_back(), result);
    }
    const auto result_of = [&](Outcome branch) {
      return choose(branch.is_known(), branch, result.complemented_if(branch.is_complemented()));
    };
    return finish(op, waiting.step, result_of(waiting.lo).edge(), result_of(waiting.hi).edge());
  }

  template <class Op>
  [[gnu::always_inline]] Outcome finish(const Op& op, Step step, Edge lo, Edge hi) {
    if constexpr (Op::quantifies) {
      if (op.segment(step.top).quantified) {
        Outcome merged = op.universal() ? apply(And<Rules>{}, {lo, hi}, step.bottom + 1)
                                        : apply(Or<Rules>{}, {lo, hi}, step.bottom + 1);
        if (!merged.is_known()) {
          return pending;
        }
        Cofactors branches = op.raises(step.bottom + 1)
                                 ? raise<Rules>(store_, merged.edge(), step.bottom + 1)
                                 : Cofactors{merged.edge(), merged.edge()};
        lo = branches.lo;
        hi = branches.hi;
      }
    }
    if constexpr (Op::relabels) {
      step = op.moved(step);
      if (!Op::lies_above(store_.nodes(), step.bottom, lo, hi)) [[unlikely]] {
        return pending;
      }
    }
    return make_step<Rules>(store_, step, lo, hi);
  }

  NodeStore& store_;
  Cache& cache_;
  Trail& trail_;
  std::uint64_t& all_steps_;
  std::ptrdiff_t calls_left_;
  std::uint64_t steps_ = 0;
  std::uint64_t work_limit_;
};

}  // namespace chaindd::internal
