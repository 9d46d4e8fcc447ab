#pragma once

#include <cstdint>
#include <deque>

#include "apply/cache.hpp"
#include "apply/chain_rests.hpp"
#include "apply/level_by_level/queues.hpp"
#include "apply/terminal_cases.hpp"
#include "store/context.hpp"

// The memory of a level-by-level operation, which stands in for a recursion's stack and cache.
//
// A *request* is a call that waits for its level. Going down, equal requests become one *task*,
// whose step gives a lo and a hi branch. A branch holds a known result, or the task that will give
// it. Going up, a task's own result replaces its lo branch.
//
// Threads share no hash table, since a cache line that changes hands at random costs more than a
// step. They mail each request, and later each node, to the one thread that owns it.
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
  void prefetch(Destination destination) const {
    prefetch_to_write(branches_ + destination.branch());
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

/// What one thread has to itself.
struct alignas(128) Worker {
  explicit Worker(Budget& budget)
      : queues(budget), outbox(budget), slots(budget), chain_rests(budget), long_blocks(budget) {}

  Queues queues;
  Outbox outbox;
  Queues::List unread;
  Buffer<std::uint32_t> slots;  // Of its RequestTable.
  ChainRests chain_rests;
  Buffer<TaskId> long_blocks;
  std::uint64_t steps = 0;
  Reservation<TaskId> tasks;
  Reservation<NodeIndex> nodes;
};

struct Workspace {
  Workspace(Context& its_context, Cache& its_cache);

  /// Starts an operation with one task, whose lo branch is to wait for the result.
  TaskId start();
  /// Gives back all memory.
  void release() noexcept;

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

  [[nodiscard]] Level top_level() const;
  /// Moves each worker's requests of the top level to its `unread`, and returns their number.
  std::size_t open_level(Level level);
  /// Puts the results of a level that has just been reduced into the cache.
  void cache_results(LevelTasks level);

  /// The number of threads for that many items, whose workers it makes ready.
  unsigned prepare_workers(std::size_t items);
  [[nodiscard]] std::size_t mail_count(unsigned owner, unsigned threads) const;

  /// Owners start with different senders, so that they write far apart at any one time.
  template <class Item, class Read>
  void read_mail(unsigned owner, unsigned threads, Read read) {
    for (unsigned turn = 0; turn < threads; ++turn) {
      workers[owner].outbox.consume<Item>(workers[(owner + turn) % threads].outbox.take(owner),
                                          read);
    }
  }

  Context& context;
  Cache& cache;
  std::deque<Worker> workers;
  unsigned busy_workers = 1;
  Buffer<Outcome> branches;
  Buffer<StepEnd, TaskId> step_ends;  // In a chained kind.
  Buffer<LevelTasks> expanded;        // The levels that wait to be reduced, top first.
  Buffer<Cache::Key> cache_keys;
  Buffer<Edge> operands;  // Of the present level's tasks.
};

}  // namespace chaindd::internal
