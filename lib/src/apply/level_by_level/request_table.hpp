#pragma once

#include <array>
#include <atomic>
#include <chaindd/errors.hpp>
#include <span>

#include "apply/level_by_level/workspace.hpp"

// The hash table that turns the requests of one level into tasks, equal requests into the same one.
// It does the job of a recursion's cache, but forgets nothing and is only as large as the level.
//
// Each thread's slots are sparse and probed one at a time. That takes few instructions, and the
// address of each store is known before any load, so the processor overlaps many requests.
namespace chaindd::internal {

template <std::size_t N>
class RequestTable {
 public:
  static constexpr std::size_t batch_size = Queues::largest_chunk<Request<N>>;

  struct NewTasks {
    TaskId first;
    TaskId end;
  };

  /// Makes room for that many requests.
  RequestTable(Workspace& workspace, std::size_t requests, unsigned threads)
      : workspace_(workspace),
        threads_(threads),
        reservation_size_(threads > 1 ? 512 : static_cast<std::uint32_t>(requests)),
        first_task_(workspace.next_task()),
        reserved_end_(number(first_task_)) {
    const std::size_t most = requests + (threads > 1 ? threads * reservation_size_ : 0);
    if (number(first_task_) + most >= max_nodes) {
      throw MemoryLimitError("the operation needs more than 2^30 steps");
    }
    workspace.branches.reserve(2 * (number(first_task_) + most));
    workspace.operands.reserve(N * (most + 1));
    keys_ = reinterpret_cast<Operands<N>*>(workspace.operands.data());
    keys_[0] = {};
  }

  static unsigned owner_of(const Request<N>& request, unsigned threads) {
    // Neighbouring nodes have the same owner, so that few cache lines are loaded twice.
    std::uint32_t mixed = 0;
    for (const Edge edge : request.operands) {
      mixed = (mixed + number(edge.node()) / 64) * 0x9E3779B1U;
    }
    return static_cast<unsigned>(std::uint64_t{mixed} * threads >> 32U);
  }

  static void start(Worker& worker, std::size_t requests) {
    worker.slots.assign(std::min(4 * requests, 2 * requests + (1U << 17U)), 0);
  }

  [[nodiscard]] const Operands<N>& operands_of(TaskId task) const {
    return keys_[task - first_task_ + 1];
  }

  /// Takes requests from the front, and has the destination of each wait for its task.
  NewTasks merge(std::span<const Request<N>>& requests, Worker& worker) {
    Reservation<TaskId>& reserved = worker.tasks;
    if (reserved.size() == 0) {
      reserved = Reservation<TaskId>::take(reserved_end_, reservation_size_);
      for (TaskId task = reserved.next; threads_ > 1 && task < reserved.end; task = task + 8) {
        prefetch_to_write(&workspace_.tasks().lo(task));
        prefetch_to_write(&operands_of(task));
      }
    }
    const TaskId first = std::exchange(reserved.next, fill_reservation(requests, worker));
    return {first, reserved.next};
  }

  /// Ends the level. Tasks that were reserved and not used give 0.
  void close(Level level, bool has_step_ends) {
    const TaskId last_reserved{reserved_end_.load(std::memory_order_relaxed)};
    TaskId end = last_reserved;
    for (unsigned thread = 0; thread < threads_; ++thread) {
      const Reservation<TaskId> unused = std::exchange(workspace_.workers[thread].tasks, {});
      if (unused.end == last_reserved) {
        end = unused.next;
        continue;
      }
      std::fill_n(&workspace_.tasks().lo(unused.next), 2 * unused.size(), false_edge);
      if (has_step_ends) {
        std::fill_n(&workspace_.step_ends[unused.next], unused.size(), StepEnd({level, level}));
      }
    }
    workspace_.end_tasks_at(end);
  }

 private:
  // A slot holds a position in `keys_`, from 1.
  std::uint32_t probe(const Buffer<std::uint32_t>& table, std::uint32_t* slot,
                      std::uint32_t fresh) const {
    do {
      slot = slot + 1 == table.end() ? table.begin() : slot + 1;
    } while (*slot != 0 && !same_words(keys_[*slot], keys_[fresh]));
    return *slot != 0 ? *slot : *slot = fresh;
  }

  [[gnu::noinline]] TaskId fill_reservation(std::span<const Request<N>>& requests,
                                            Worker& worker) const {
    const Request<N>* const batch = requests.data();
    const std::size_t count = requests.size();
    const Tasks tasks = workspace_.tasks();
    std::uint32_t* const table = worker.slots.data();
    const std::size_t table_size = worker.slots.size();
    for (std::size_t i = 0; threads_ > 1 && i < count; i += 4) {
      tasks.prefetch(batch[i].destination);
    }
    std::array<std::uint32_t*, batch_size> slots;
    for (std::size_t i = 0; i < count; ++i) {
      slots[i] = table + scale_hash(quick_hash(batch[i].operands), table_size);
      __builtin_prefetch(slots[i]);
    }

    Operands<N>* const keys = keys_;
    const TaskId task_before = first_task_ - 1;
    const std::uint32_t end = worker.tasks.end - task_before;
    std::uint32_t fresh = worker.tasks.next - task_before;
    std::size_t i = 0;
    for (; i < count && fresh != end; ++i) {
      Operands<N> operands = keys[fresh] = batch[i].operands;
      std::uint32_t position = *slots[i];
      if (opaque((position != 0) & !same_words(keys[position], operands))) [[unlikely]] {
        position = probe(worker.slots, slots[i], fresh);
        fresh += position == fresh ? 1 : 0;
      } else {
        const bool is_new = position == 0;
        *slots[i] = position |= only_if(is_new, fresh);
        fresh += is_new ? 1 : 0;
      }
      tasks.deliver(batch[i].destination, Outcome::of_task(task_before + position));
    }
    requests = requests.subspan(i);
    return task_before + fresh;
  }

  Workspace& workspace_;
  unsigned threads_;
  std::uint32_t reservation_size_;
  TaskId first_task_;
  Operands<N>* keys_;
  alignas(128) std::atomic<std::uint32_t> reserved_end_;
};

}  // namespace chaindd::internal
