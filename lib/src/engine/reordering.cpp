#include <algorithm>
#include <cstdlib>

#include "engine/engine.hpp"
#include "reorder/reorderer.hpp"
#include "reorder/sift.hpp"
#include "symbolic/import.hpp"
#include "view/snapshot.hpp"

namespace chaindd::internal {
namespace {

constexpr std::size_t first_reordering = 4096;
constexpr std::size_t least_overgrown = std::size_t{1} << 17U;

// Past this many swaps of adjacent levels, building the diagrams again is the quicker way.
constexpr std::size_t most_swaps = std::size_t{1} << 24U;

}  // namespace

void Engine::begin_reordering() {
  check_idle();
  if (order_locks != 0) {
    throw UsageError("a folder cannot change the order of the manager that it folds");
  }
}

// The work is done on a copy, so an exception leaves the manager as it was.
template <class Rearrange>
void Engine::rearrange(Rearrange rearrange) {
  const Stopwatch stopwatch(context.statistics.reorder_seconds);
  apply.release_memory();
  replace_roots([&](std::vector<Edge>& edges) {
    const std::unique_ptr<Reorderer> reorderer = make_reorderer(context, edges, variables.order());
    rearrange(*reorderer);
    Variables::Order order(reorderer->order());
    reorderer->write_back(edges);
    variables.set_order(std::move(order));
  });
  forget_edges();
  ++context.statistics.reorderings;
  plan_collection(context.store.size());
}

void Engine::sift() {
  begin_reordering();
  context.watchdog.start();
  collect();
  rearrange([&](Reorderer& reorderer) {
    internal::sift(reorderer, variables.group_sizes(), Thoroughness::until_stable);
  });
}

void Engine::sift_by_itself() {
  if (order_locks != 0) {
    return;
  }
  // If sifting fails, it is not tried again at once.
  reorder_at_ = std::max(reorder_at_, 2 * context.store.size());
  try {
    rearrange([&](Reorderer& reorderer) {
      internal::sift(reorderer, variables.group_sizes(), Thoroughness::once);
    });
    reorder_at_ = std::max(first_reordering, 2 * context.store.size());
  } catch (const MemoryLimitError&) {
    // The operation may still fit as things are.
    context.watchdog.rethrow_if_from_report();
  }
  plan_collection(context.store.size());
}

void Engine::set_auto_reorder(bool enabled) {
  check_idle();
  reorder_at_ = enabled ? first_reordering : Watchdog::any_size;
  overgrown_at_ = enabled ? least_overgrown : Watchdog::any_size;
  plan_collection(enabled ? 1 : context.store.size());
}

void Engine::set_order(const std::vector<chaindd::Variable>& order) {
  begin_reordering();
  check_order(order, variables.count());
  const Variables::Order next(order);
  std::size_t displacement = 0;
  for (Level level = root_level; level < variables.leaf_level(); ++level) {
    displacement += std::max(level, variables.level_of(next.variable_at(level))) - level;
  }
  context.statistics.other_steps += order.size();
  if (displacement == 0) {
    return;
  }
  if (roots.empty()) {
    variables.set_order(next);
    return;
  }
  context.watchdog.start();
  if (displacement > most_swaps) {
    rebuild_in_order(next);
    return;
  }
  collect();
  rearrange([&](Reorderer& reorderer) {
    for (Level level = root_level; level < variables.leaf_level(); ++level) {
      Level from = level;
      while (reorderer.order()[number(from)] != next.variable_at(level)) {
        ++from;
      }
      while (from > level) {
        reorderer.swap(--from);
      }
    }
  });
}

void Engine::rebuild_in_order(const Variables::Order& order) {
  Variables::Order next = order;
  run([&] {
    Segments segments;
    for (Level level = root_level; level < variables.leaf_level(); ++level) {
      append(segments, {level, level + 1, order.level_of(variables.variable_at(level))});
    }
    replace_roots([&](std::vector<Edge>& edges) {
      edges = import_diagram(context, apply, Snapshot::take(context, edges), segments);
    });
  });
  variables.set_order(std::move(next));
  ++context.statistics.reorderings;
}

}  // namespace chaindd::internal
