#pragma once

#include <array>
#include <chaindd/errors.hpp>
#include <span>

#include "apply/level_by_level/workspace.hpp"

// The hash table that turns the requests of one level into tasks, equal requests into the same one.
// It does the job of a recursion's cache, but forgets nothing and is only as large as the level.
//
// The slots are sparse and probed one at a time. That takes few instructions, and the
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
  RequestTable(Workspace& workspace, std::size_t requests)
      : workspace_(workspace), first_task_(workspace.next_task()) {
    if (number(first_task_) + requests >= max_nodes) {
      throw MemoryLimitError("the operation needs more than 2^30 steps");
    }
    workspace.branches.reserve(2 * (number(first_task_) + requests));
    workspace.slots.assign(std::min(4 * requests, 2 * requests + tuned::most_spare_slots), 0);
    workspace.operands.reserve(N * (requests + 1));
    keys_ = reinterpret_cast<Operands<N>*>(workspace.operands.data());
    keys_[0] = {};
  }

  [[nodiscard]] const Operands<N>& operands_of(TaskId task) const {
    return keys_[task - first_task_ + 1];
  }

  /// Has the destination of each request wait for its task.
  [[gnu::noinline]] NewTasks merge(std::span<const Request<N>> requests) const {
    const Tasks tasks = workspace_.tasks();
    std::uint32_t* const table = workspace_.slots.data();
    const std::size_t table_size = workspace_.slots.size();
    std::array<std::uint32_t*, batch_size> slots;
    for (std::size_t i = 0; i < requests.size(); ++i) {
      slots[i] = table + scale_hash(quick_hash(requests[i].operands), table_size);
      __builtin_prefetch(slots[i]);
    }

    Operands<N>* const keys = keys_;
    const TaskId first = workspace_.next_task();
    const TaskId task_before = first_task_ - 1;
    std::uint32_t fresh = first - task_before;
    for (std::size_t i = 0; i < requests.size(); ++i) {
      Operands<N> operands = keys[fresh] = requests[i].operands;
      std::uint32_t position = *slots[i];
      if (opaque((position != 0) & !same_words(keys[position], operands))) [[unlikely]] {
        position = probe(workspace_.slots, slots[i], fresh);
        fresh += position == fresh ? 1 : 0;
      } else {
        const bool is_new = position == 0;
        *slots[i] = position |= only_if(is_new, fresh);
        fresh += is_new ? 1 : 0;
      }
      tasks.deliver(requests[i].destination, Outcome::of_task(task_before + position));
    }
    workspace_.end_tasks_at(task_before + fresh);
    return {first, task_before + fresh};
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

  Workspace& workspace_;
  TaskId first_task_;
  Operands<N>* keys_;
};

}  // namespace chaindd::internal
