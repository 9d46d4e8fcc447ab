#pragma once

#include "apply/depth_first.hpp"
#include "apply/expand_pass.hpp"
#include "apply/reduce_pass.hpp"

namespace chaindd::detail {

/// Apply for large operations: all requests go down together, then all results come up. Every loop
/// is over an array, so it can prefetch and be split across threads, and nothing is done twice.
template <class Rules>
class LevelByLevel {
 public:
  LevelByLevel(Sweep& sweep, Buffer<WaitingStep>& trail)
      : core_(sweep.core), sweep_(sweep), trail_(trail) {}

  template <class Op>
  Ref apply(const Op& op, const Operands<Op::arity>& operands, Level from) {
    sweep_.start();
    ask(op, operands, from, 0);
    {
      const Stopwatch stopwatch(core_.statistics.expand_seconds);
      expand(op);
    }
    const Stopwatch stopwatch(core_.statistics.reduce_seconds);
    reduce(op, 0);
    return resolved(sweep_.places.data(), 0);
  }

 private:
  template <class Op>
  void ask(const Op& op, Operands<Op::arity> operands, Level from, std::uint32_t place) {
    const Ref outcome = op.settle(operands, from);
    sweep_.places[place] = outcome;
    if (!is_settled(outcome)) {
      sweep_.lanes[0].queues.push(from, Request<Op::arity>{operands, place | outcome << 31U});
    }
  }

  template <class Op>
  void expand(const Op& op) {
    for (Level level = sweep_.top_level(); level != Queues::no_level; level = sweep_.top_level()) {
      ExpandPass<Rules, Op>::run(sweep_, op, level);
      core_.watchdog.poll(core_.store.size() + sweep_.task_count() / 4);
    }
  }

  template <class Op>
  void reduce(const Op& op, std::size_t outer_stages) {
    while (sweep_.stages.size() > outer_stages) {
      if constexpr (Op::quantifies) {
        if (const Sweep::Stage stage = sweep_.stages.back(); op.zone(stage.level).quantified) {
          op.universal() ? merge_branches(And<Rules>{}, stage) : merge_branches(Or<Rules>{}, stage);
        }
      }
      ReducePass<Rules>(sweep_, sweep_.stages.pop_back()).run();
    }
  }

  // Replaces both results of each task by their OR or AND, all in one inner operation.
  template <class Op>
  void merge_branches(const Op& op, Sweep::Stage stage) {
    const std::size_t outer_places = sweep_.places.size();
    const bool are_few = stage.end_task - stage.first_task <= core_.tuning.few_tasks();
    {
      DepthFirst<Rules> depth_first(core_, sweep_.cache, trail_, core_.tuning.depth_first_budget);
      for (std::uint32_t place = 2 * stage.first_task; place < 2 * stage.end_task; place += 2) {
        const Operands<2> results{resolved(sweep_.places.data(), place),
                                  resolved(sweep_.places.data(), place + 1)};
        sweep_.places[place] =
            are_few ? depth_first.apply(op, results, stage.level + 1) : unsettled;
        if (!is_settled(sweep_.places[place])) {
          ask(op, results, stage.level + 1, place);
        }
      }
    }
    const std::size_t outer_stages = sweep_.stages.size();
    expand(op);
    reduce(op, outer_stages);
    for (std::uint32_t place = 2 * stage.first_task; place < 2 * stage.end_task; place += 2) {
      sweep_.places[place] = sweep_.places[place + 1] = resolved(sweep_.places.data(), place);
    }
    sweep_.places.resize(outer_places);
  }

  Core& core_;
  Sweep& sweep_;
  Buffer<WaitingStep>& trail_;
};

}  // namespace chaindd::detail
