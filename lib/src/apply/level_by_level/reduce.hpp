#pragma once

#include <cassert>

#include "apply/level_by_level/workspace.hpp"
#include "rules/make.hpp"
#include "store/batch.hpp"

// The way up through one level: the results of each task's branches are reduced by the kind's
// rules, and what remains becomes a node. Nodes are looked up in batches, so that their cache
// misses overlap.
namespace chaindd::internal {

template <class Rules>
class Reduce {
 public:
  /// The nodes start on `target`, which is the tasks' own level unless they are relabelled.
  Reduce(Workspace& workspace, LevelTasks level, Level target)
      : workspace_(workspace), context_(workspace.context), level_(level), target_(target) {}

  void run() {
    if (level_.end - level_.first <= context_.tuning.few_tasks()) {
      for (TaskId task = level_.first; task < level_.end; ++task) {
        reduce_one(task);
      }
      workspace_.poll();
    } else {
      for (TaskId first = level_.first; first < level_.end; first = first + batch_size) {
        reduce_batch(first, std::min(first + batch_size, level_.end));
        workspace_.poll();
      }
    }
    if (level_.is_cached) {
      workspace_.cache_results(level_);
    }
  }

 private:
  static constexpr std::uint32_t batch_size = NodeStore::Batch::capacity;

  struct Unfinished {
    NodeStore::Batch batch;
    std::array<Destination, batch_size> destinations;  // Of those nodes.
    std::size_t long_block_count = 0;
    std::array<TaskId, batch_size> long_blocks;
  };

  [[nodiscard]] Step step_of(TaskId task) const {
    return workspace_.step_of<Rules>(task, level_.level, target_);
  }

  void reduce_one(TaskId task) {
    auto [lo, hi] = workspace_.tasks().results_of(task);
    workspace_.tasks().lo(task) = make_step<Rules>(context_.store, step_of(task), lo, hi);
  }

  void reduce_batch(TaskId first, TaskId end) {
    Unfinished rest;
    combine(first, end, rest);
    context_.store.find_or_add(rest.batch, level_.end - first);
    const Tasks tasks = workspace_.tasks();
    for (std::size_t i = 0; i < rest.batch.count; ++i) {
      tasks.deliver(rest.destinations[i], Edge::to(rest.batch.indices[i]));
    }
    // Blocks that need several nodes are rare, and their nodes are children of each other.
    for (std::size_t i = 0; Rules::chained && i < rest.long_block_count; ++i) {
      reduce_one(rest.long_blocks[i]);
    }
  }

  // Gives the tasks that need no node their results.
  [[gnu::noinline]] void combine(TaskId first, TaskId end, Unfinished& rest) {
    const Tasks tasks = workspace_.tasks();
    const Nodes nodes = context_.store.nodes();
    std::array<Cofactors, batch_size> results;
    for (TaskId task = first; task < end; ++task) {
      Cofactors result = results[task - first] = tasks.results_of(task);
      if constexpr (Rules::chained && !Rules::zero_suppressed) {
        nodes.prefetch(result.lo);
      }
    }
    std::size_t count = 0;
    for (TaskId task = first; task < end; ++task) {
      auto [lo, hi] = results[task - first];
      Step step = step_of(task);
      if (!fits_one_node<Rules>(step, lo, hi)) [[unlikely]] {
        rest.long_blocks[rest.long_block_count++] = task;
        continue;
      }
      Reduced reduced = Rules::combine(nodes, step, lo, hi);
      assert(!reduced.is_node || is_canonical<Rules>(nodes, reduced.node));
      tasks.lo(task) = reduced.edge;
      rest.batch.nodes[count] = reduced.node;
      rest.destinations[count] =
          Destination::lo(task, Rules::complement_edges && reduced.edge.is_complemented());
      count += reduced.is_node ? 1 : 0;
    }
    rest.batch.count = count;
  }

  Workspace& workspace_;
  Context& context_;
  LevelTasks level_;
  Level target_;
};

}  // namespace chaindd::internal
