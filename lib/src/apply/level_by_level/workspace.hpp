#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "apply/cache.hpp"
#include "apply/chain_rests.hpp"
#include "apply/depth_first.hpp"
#include "apply/level_by_level/queues.hpp"
#include "apply/terminal_cases.hpp"
#include "store/context.hpp"

// The memory of a level-by-level operation, which stands in for a recursion's stack and cache.
//
// A *request* is a call that waits for its level. Going down, equal requests become one *task*,
// whose step gives a lo and a hi branch. A branch holds a known result, or the task that will give
// it. Going up, a task's own result replaces its lo branch.
namespace chaindd::internal {

/// The branch that waits for a result, and whether it wants the complement.
class Destination {
 public:
  Destination() = default;
  static Destination lo(TaskId task, bool complement) { return {2 * number(task), complement}; }
  static Destination hi(TaskId task, bool complement) { return {2 * number(task) + 1, complement}; }

  [[nodiscard]] std::uint32_t branch() const { return bits_ << 1U >> 1U; }
  [[nodiscard]] bool wants_complement() const { return bits_ >> 31U != 0; }

 private:
  Destination(std::uint32_t branch, bool complement)
      : bits_(branch | static_cast<std::uint32_t>(complement) << 31U) {}

  std::uint32_t bits_;
};

template <std::size_t N>
struct Request {
  Operands<N> operands;
  Destination destination;
};

/// The branches of all tasks, until room for more is made. A loop keeps it in a register.
class Tasks {
 public:
  explicit Tasks(Outcome* branches) : branches_(branches) {}

  [[nodiscard]] Outcome& lo(TaskId task) const { return branches_[2 * std::size_t{number(task)}]; }
  [[nodiscard]] Outcome& hi(TaskId task) const { return (&lo(task))[1]; }

  void deliver(Destination destination, Outcome outcome) const {
    branches_[destination.branch()] = outcome.complemented_if(destination.wants_complement());
  }

  /// What both branches stand for. The tasks that they wait for must have been reduced.
  [[nodiscard]] Cofactors results_of(TaskId task) const {
    return {resolved(2 * number(task)), resolved(2 * number(task) + 1)};
  }

 private:
  [[nodiscard]] Edge resolved(std::uint32_t branch) const {
    Outcome held = branches_[branch];
    Outcome source = branches_[held.if_known(branch, 2 * number(held.task()))];
    return held.given(source.edge());
  }

  Outcome* branches_;
};

/// The tasks of one level, which follow each other.
struct LevelTasks {
  Level level;
  TaskId first;
  TaskId end;
  bool is_cached;  // Their keys are then on top of Workspace::cache_keys.
};

/// A Step without its top, in one word.
class StepEnd {
 public:
  StepEnd() = default;
  explicit StepEnd(Step step) : bits_(2 * number(step.bottom) + (step.free_above ? 1 : 0)) {}

  [[nodiscard]] Step from(Level top) const { return {top, Level{bits_ / 2}, bits_ % 2 != 0}; }

 private:
  std::uint32_t bits_;
};

/// What one thread works with.
struct alignas(128) Workspace {
  explicit Workspace(Context& its_context);

  /// Starts an operation, with no task.
  void start();
  /// Likewise for a part per thread.
  void start_parts();
  /// Once no request waits, gives back what only the way down needs, if the nodes that the tasks
  /// may add would otherwise raise the peak of memory.
  void make_way_for_nodes() noexcept;
  /// Gives back all memory.
  void release() noexcept;

  /// A task whose lo branch is to wait for a result.
  TaskId add_task();
  [[nodiscard]] Tasks tasks() const { return Tasks(branches.data()); }
  [[nodiscard]] TaskId next_task() const { return static_cast<TaskId>(branches.size() / 2); }
  void end_tasks_at(TaskId end) { branches.resize(2 * std::size_t{number(end)}); }

  /// The step of a task of that level, moved so that it starts on `target`.
  template <class Rules>
  [[nodiscard]] Step step_of(TaskId task, Level level, Level target) const {
    if constexpr (Rules::chained) {
      Step step = step_ends[task].from(level);
      return {target, target + (step.bottom - level), Rules::zero_suppressed && step.free_above};
    }
    return {target, target};
  }

  /// Puts the results of a level that has just been reduced into the cache.
  void cache_results(LevelTasks level);

  /// Heeds limits and other threads, and so may move the nodes. `held` counts as so many of them.
  void poll(std::size_t held = 0);
  void poll_shared();
  void count_steps() { context.statistics.operations += std::exchange(steps, 0); }

  Context& context;
  Cache cache;
  Trail trail;
  Queues queues;
  Buffer<Outcome> branches;
  Buffer<StepEnd, TaskId> step_ends;  // In a chained kind.
  Buffer<LevelTasks> expanded;        // The levels that wait to be reduced, top first.
  Buffer<Cache::Key> cache_keys;
  Buffer<std::uint32_t> slots;  // Of the present level's RequestTable,
  Buffer<Edge> operands;        // and its keys.
  ChainRests chain_rests;
  std::uint64_t steps = 0;  // Not yet in the statistics.

  // For split.hpp.
  std::vector<std::unique_ptr<Workspace>> parts;
  Buffer<Destination, TaskId> origins;  // Where in the whole a part's first tasks belong.
  bool is_part = false;
  bool is_callers = true;  // In use by the thread that called the operation.
};

}  // namespace chaindd::internal
