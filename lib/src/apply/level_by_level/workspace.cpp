#include "apply/level_by_level/workspace.hpp"

#include "store/sharing.hpp"

namespace chaindd::internal {

Workspace::Workspace(Context& its_context)
    : context(its_context),
      cache(context.budget),
      trail(context.budget),
      queues(context.budget),
      branches(context.budget),
      step_ends(context.budget),
      expanded(context.budget),
      cache_keys(context.budget),
      slots(context.budget),
      operands(context.budget),
      chain_rests(context.budget),
      origins(context.budget) {}

void Workspace::start() {
  queues.clear();
  context.statistics.other_steps += queues.prepare(context.store.leaf_level());
  branches.clear();
  expanded.clear();
  cache_keys.clear();
  chain_rests.clear();
  origins.clear();
  cache.adapt(context.tuning);
}

void Workspace::start_parts() {
  while (parts.size() < context.pool.size()) {
    parts.push_back(std::make_unique<Workspace>(context));
  }
  parts.resize(context.pool.size());
  for (const auto& part : parts) {
    part->is_part = true;
    part->start();
  }
}

void Workspace::make_way_for_nodes() noexcept {
  const std::size_t tasks = number(next_task());
  const Budget& budget = context.budget;
  if (tasks >= context.tuning.frugal_size / 4 &&
      budget.used() + tasks * sizeof(Node) > budget.peak()) {
    queues.release_chunks();
    slots.shrink(0);
    operands.shrink(0);
  }
}

void Workspace::release() noexcept {
  parts.clear();
  cache.shrink();
  trail.steps.shrink(0);
  trail.keys.shrink(0);
  queues = Queues(context.budget);
  branches.shrink(0);
  step_ends.shrink(0);
  expanded.shrink(0);
  cache_keys.shrink(0);
  slots.shrink(0);
  operands.shrink(0);
  chain_rests = ChainRests(context.budget);
}

TaskId Workspace::add_task() {
  const TaskId task = next_task();
  end_tasks_at(task + 1);
  tasks().lo(task) = tasks().hi(task) = false_edge;
  return task;
}

void Workspace::cache_results(LevelTasks level) {
  for (TaskId task = level.end; task != level.first;) {
    cache.insert(cache_keys.pop_back(), tasks().lo(--task).edge());
  }
}

void Workspace::poll(std::size_t held) {
  if (is_part) {
    poll_shared();
  } else {
    count_steps();
    context.watchdog.poll(context.store.size(), held);
  }
}

void Workspace::poll_shared() {
  NodeStore::Lane& lane = NodeStore::Lane::of_this_thread();
  lane.rest();
  if (is_callers && context.watchdog.is_due()) {
    lane.alone([&] {
      count_steps();
      context.watchdog.poll();
    });
  }
}

}  // namespace chaindd::internal
