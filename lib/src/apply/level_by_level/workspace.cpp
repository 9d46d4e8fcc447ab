#include "apply/level_by_level/workspace.hpp"

namespace chaindd::internal {

Workspace::Workspace(Context& its_context, Cache& its_cache)
    : context(its_context),
      cache(its_cache),
      branches(context.budget),
      step_ends(context.budget),
      expanded(context.budget),
      cache_keys(context.budget),
      operands(context.budget) {}

TaskId Workspace::start() {
  while (workers.size() < context.pool.size()) {
    workers.emplace_back(context.budget);
  }
  for (Worker& worker : workers) {
    worker.queues.clear();
    worker.outbox.clear();
    worker.long_blocks.clear();
    worker.unread = {};
    worker.tasks = {};
    worker.nodes = {};
    worker.steps = 0;
  }
  context.statistics.other_steps += workers[0].queues.prepare(context.store.leaf_level());
  busy_workers = 1;
  expanded.clear();
  cache_keys.clear();
  cache.adapt();
  branches.assign(2, false_edge);
  return TaskId{0};
}

void Workspace::release() noexcept {
  workers.clear();
  branches.shrink(0);
  step_ends.shrink(0);
  expanded.shrink(0);
  cache_keys.shrink(0);
  operands.shrink(0);
}

Level Workspace::top_level() const {
  Level level = Queues::no_level;
  for (unsigned thread = 0; thread < busy_workers; ++thread) {
    level = std::min(level, workers[thread].queues.top_level());
  }
  return level;
}

std::size_t Workspace::open_level(Level level) {
  std::size_t count = 0;
  for (unsigned thread = 0; thread < busy_workers; ++thread) {
    if (Worker& worker = workers[thread]; worker.queues.top_level() == level) {
      worker.unread = worker.queues.take_top_level();
      count += worker.unread.count;
    }
  }
  return count;
}

void Workspace::cache_results(LevelTasks level) {
  for (TaskId task = level.end; task != level.first;) {
    cache.insert(cache_keys.pop_back(), tasks().lo(--task).edge());
  }
}

unsigned Workspace::prepare_workers(std::size_t items) {
  const unsigned threads = context.pool.threads_for(items);
  for (unsigned thread = 0; threads > 1 && thread < threads; ++thread) {
    workers[thread].queues.prepare(context.store.leaf_level());
    workers[thread].outbox.prepare(threads);
  }
  busy_workers = std::max(busy_workers, threads);
  return threads;
}

std::size_t Workspace::mail_count(unsigned owner, unsigned threads) const {
  std::size_t count = 0;
  for (unsigned sender = 0; sender < threads; ++sender) {
    count += workers[sender].outbox.count_for(owner);
  }
  return count;
}

}  // namespace chaindd::internal
