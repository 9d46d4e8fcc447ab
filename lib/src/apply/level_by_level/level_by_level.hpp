#pragma once

#include "apply/level_by_level/expand.hpp"
#include "apply/level_by_level/reduce.hpp"
#include "apply/level_by_level/split.hpp"

// Apply, 5 of 5: for large operations. All requests go down together, a level at a time, and then
// all results come up. Every loop is over an array, so it can prefetch,
// and nothing is done twice. Read on in this order:
//
//   workspace.hpp      requests, tasks, and where their results go
//   expand.hpp         down through one level, with queues.hpp and request_table.hpp
//   reduce.hpp         up through one level
//   split.hpp          the same on several threads
namespace chaindd::internal {

inline constexpr std::size_t never_split = ~std::size_t{0};

template <class Rules>
class LevelByLevel {
 public:
  /// A level of `split_width` requests is wide enough for threads.
  LevelByLevel(Workspace& workspace, std::size_t split_width)
      : context_(workspace.context), workspace_(workspace), split_width_(split_width) {}

  /// Finds the results that are pending, all in one pass. They stay so if a relabelling gives up.
  template <class Op>
  void apply(const Op& op, std::span<Branch<Op::arity>> calls) {
    workspace_.start();
    for (const auto& [operands, outcome] : calls) {
      if (!outcome.is_known()) {
        request(op, operands, root_level, workspace_.add_task());
      }
    }
    if (answer(op, true)) {
      TaskId task{0};
      for (auto& [operands, outcome] : calls) {
        if (!outcome.is_known()) {
          outcome = workspace_.tasks().results_of(task).lo;
          ++task;
        }
      }
    }
  }

 private:
  // The result will be that of the task's lo branch.
  template <class Op>
  void request(const Op& op, Operands<Op::arity> operands, Level from, TaskId task) {
    Outcome outcome = workspace_.tasks().lo(task) = op.terminal_case(operands, from);
    if (!outcome.is_known()) {
      workspace_.queues.push(
          from, Request<Op::arity>{operands, Destination::lo(task, outcome.is_complemented())});
    }
  }

  // Finds the results of all waiting requests, unless a relabelling gives up.
  template <class Op>
  bool answer(const Op& op, bool is_timed) {
    const auto stopwatch = [&](double& total) { return is_timed ? Stopwatch(total) : Stopwatch(); };
    const std::size_t outer_levels = workspace_.expanded.size();
    {
      const Stopwatch down = stopwatch(context_.statistics.expand_seconds);
      expand(op);
    }
    const auto answer_part = [&](Workspace& part) {
      const Op own = op;  // It keeps hints.
      return LevelByLevel(part, never_split).answer(own, is_timed && part.is_callers);
    };
    if (workspace_.queues.top_level() != Queues::no_level &&
        !split<Op::arity>(workspace_, std::ref(answer_part))) {
      return false;
    }
    if (outer_levels == 0) {
      workspace_.make_way_for_nodes();
    }
    const Stopwatch up = stopwatch(context_.statistics.reduce_seconds);
    return reduce(op, outer_levels);
  }

  // Stops at a level that is wide enough for threads.
  template <class Op>
  void expand(const Op& op) {
    const Queues& queues = workspace_.queues;
    while (queues.top_level() != Queues::no_level && queues.top_count() < split_width_) {
      Expand<Rules, Op>::run(workspace_, op);
      workspace_.poll(number(workspace_.next_task()) / 4);
    }
  }

  template <class Op>
  bool reduce(const Op& op, std::size_t outer_levels) {
    while (workspace_.expanded.size() > outer_levels) {
      if constexpr (Op::quantifies) {
        if (const LevelTasks tasks = workspace_.expanded.back();
            op.segment(tasks.level).quantified) {
          op.universal() ? merge_branches(And<Rules>{}, tasks) : merge_branches(Or<Rules>{}, tasks);
          if (op.raises(tasks.level + 1)) {
            raise_branches(tasks);
          }
        }
      }
      Level target = workspace_.expanded.back().level;
      if constexpr (Op::relabels) {
        target = op.moved({target, target}).top;
        if (!keeps_order<Op>(workspace_.expanded.back(), target)) {
          return false;
        }
      }
      Reduce<Rules>(workspace_, workspace_.expanded.pop_back(), target).run();
    }
    return true;
  }

  template <class Op>
  [[nodiscard]] bool keeps_order(LevelTasks level, Level target) const {
    bool is_kept = true;
    for (TaskId task = level.first; task < level.end; ++task) {
      auto [lo, hi] = workspace_.tasks().results_of(task);
      is_kept &=
          Op::lies_above(context_.store.nodes(),
                         workspace_.step_of<Rules>(task, level.level, target).bottom, lo, hi);
    }
    return is_kept;
  }

  // Replaces both results of each task by their OR or AND, all in one inner operation.
  template <class Op>
  void merge_branches(const Op& op, LevelTasks level) {
    const TaskId first_inner_task = workspace_.next_task();
    const bool are_few = level.end - level.first <= context_.tuning.few_tasks();
    {
      DepthFirst<Rules> depth_first(context_, workspace_.cache, workspace_.trail,
                                    context_.tuning.depth_first_budget, workspace_.steps);
      const Tasks tasks = workspace_.tasks();
      for (TaskId task = level.first; task < level.end; ++task) {
        auto [lo, hi] = tasks.results_of(task);
        tasks.lo(task) = are_few ? depth_first.apply(op, {lo, hi}, level.level + 1) : pending;
        if (!tasks.lo(task).is_known()) {
          request(op, {lo, hi}, level.level + 1, task);
        }
      }
    }
    answer(op, false);
    const Tasks tasks = workspace_.tasks();
    for (TaskId task = level.first; task < level.end; ++task) {
      tasks.lo(task) = tasks.hi(task) = tasks.results_of(task).lo;
    }
    workspace_.end_tasks_at(first_inner_task);
  }

  void raise_branches(LevelTasks level) {
    const Tasks tasks = workspace_.tasks();
    for (TaskId task = level.first; task < level.end; ++task) {
      auto [lo, hi] = raise<Rules>(context_.store, tasks.lo(task).edge(), level.level + 1);
      tasks.lo(task) = lo;
      tasks.hi(task) = hi;
    }
  }

  Context& context_;
  Workspace& workspace_;
  std::size_t split_width_;
};

}  // namespace chaindd::internal
