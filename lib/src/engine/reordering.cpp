#include <algorithm>

#include "engine/engine.hpp"
#include "reorder/reorderer.hpp"
#include "reorder/sift.hpp"
#include "symbolic/import.hpp"
#include "view/snapshot.hpp"

namespace chaindd::internal {

void Engine::begin_reordering() {
  check_idle();
  if (is_announcing_) {
    throw UsageError("the order cannot change in the middle of a collection or a reordering");
  }
  if (order_locks != 0) {
    throw UsageError(
        "a fold's visitor (its folder) cannot change the order of the manager that it folds");
  }
  apply.release_memory();
}

void Engine::end_reordering() {
  plan_collection(context.store.size());
  ++context.statistics.reorderings;
  announce(detail::Event::reordered);
}

// The work is done on a copy, so an exception leaves the manager as it was.
template <class Rearrange>
void Engine::rearrange(Rearrange rearranged_copy) {
  const std::size_t stored = context.store.size();
  announce(detail::Event::reordering);
  if (context.store.size() != stored) {
    collect_quietly();
  }
  const Stopwatch stopwatch(context.statistics.reorder_seconds);
  replace_roots([&](std::vector<Edge>& edges) {
    const std::unique_ptr<Reorderer> copy = rearranged_copy(edges);
    context.statistics.other_steps += copy->work();
    Variables::Order order(copy->order());
    context.store.replace(copy->node_count(), [&](Node* nodes) { copy->write(nodes, edges); });
    variables.set_order(std::move(order));
  });
  forget_edges();
}

void Engine::sift(Thoroughness thoroughness) {
  const auto sifted = [&](std::unique_ptr<Reorderer> copy, Thoroughness effort) {
    internal::sift(*copy, variables.group_sizes(copy->order()), effort, context.tuning,
                   controls.sifting);
    return copy;
  };
  rearrange([&](std::span<Edge> edges) {
    // Where chains are few, an order that suits the plain kind suits the chained one.
    if (has_few_chains(context)) {
      const auto unrolled =
          sifted(make_reorderer(context, edges, variables.order(), Chains::unrolled), thoroughness);
      context.statistics.other_steps += unrolled->work();
      if (thoroughness == Thoroughness::once) {
        return roll_up(context, *unrolled, edges);
      }
      if (unrolled->size() <= context.store.size()) {
        return sifted(roll_up(context, *unrolled, edges), Thoroughness::polish);
      }
    }
    return sifted(make_reorderer(context, edges, variables.order(), Chains::kept), thoroughness);
  });
}

void Engine::sift() {
  begin_reordering();
  context.watchdog.start();
  collect();
  sift(Thoroughness::until_stable);
  end_reordering();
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
  if (displacement > context.tuning.most_swaps) {
    rebuild_in_order(next);
    return;
  }
  collect();
  rearrange([&](std::span<Edge> edges) {
    auto copy = make_reorderer(context, edges, variables.order(), Chains::kept);
    for (Level level = root_level; level < variables.leaf_level(); ++level) {
      Level from = level;
      while (copy->order()[number(from)] != next.variable_at(level)) {
        ++from;
      }
      while (from > level) {
        copy->swap(--from);
      }
    }
    return copy;
  });
  end_reordering();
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
