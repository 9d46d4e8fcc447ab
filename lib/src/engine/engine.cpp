#include "engine/engine.hpp"

#include <algorithm>
#include <new>

#include "store/marks.hpp"
#include "symbolic/cubes.hpp"
#include "symbolic/import.hpp"
#include "view/snapshot.hpp"

namespace chaindd::internal {
namespace {

std::size_t tolerated_garbage(const Context& context, std::size_t live) {
  const Tuning& tuning = context.tuning;
  const bool is_young = context.statistics.collections < tuning.collections_while_young;
  return std::max({is_young ? tuning.least_garbage : tuning.least_garbage_in_loops,
                   std::min(tuning.cheap_garbage_factor * live, tuning.most_cheap_garbage),
                   live * tuning.garbage_percent / 100});
}

}  // namespace

Engine::Engine(Kind kind, Level leaf_level) : context(kind) {
  set_leaf_level(leaf_level);
  variables.set_leaf_level(leaf_level);
  plan_collection(1);
}

Edge Engine::one() {
  if (one_ == false_edge) {
    one_ = make_cube(context, {});
  }
  return one_;
}

void Engine::collect_and_reorder() {
  is_sift_put_off_ = false;
  collect();
  if (context.store.size() >= reorder_at_) {
    sift_by_itself();
  }
}

// A collection costs in proportion to the live nodes and the roots, so garbage may grow with both.
void Engine::plan_collection(std::size_t live) {
  collect_at_ = live + std::max(tolerated_garbage(context, live), apply.garbage_worth_keeping()) +
                roots.capacity();
  if (reorder_at_ != Watchdog::any_size) {
    collect_at_ = std::min(collect_at_, std::max(reorder_at_, live + live / 2 + roots.capacity()));
  }
  context.watchdog.set_size_limit(std::max(overgrown_at_, 2 * collect_at_));
}

void Engine::collect() {
  on_event(detail::Event::collecting);
  const Stopwatch stopwatch(context.statistics.collect_seconds);
  context.statistics.peak_stored_nodes = statistics().peak_stored_nodes;
  const auto overdraft = context.budget.overdraft();
  const std::size_t size = context.store.size();
  Marks marks(context.store.borrow_scratch(Marks::bytes_for(size)), size, context.pool);
  roots.for_each([&](Edge edge) { marks.add_root(edge); });
  marks.spread(context.store.nodes());
  plan_collection(marks.count());
  context.store.compact(marks);
  roots.move([&](Edge edge) { return marks.moved(edge); });
  context.store.trim(2 * collect_at_);
  forget_edges();
  ++context.statistics.collections;
  context.statistics.other_steps += 2 * marks.count() + roots.capacity();
  on_event(detail::Event::collected);
}

void Engine::prepare_retry(Attempts& attempts) {
  try {
    throw;
  } catch (const Overgrown&) {
    overgrown_at_ = 2 * std::max(overgrown_at_, 2 * collect_at_);
    collect();
    if (!std::exchange(attempts.reordered, true)) {
      sift_by_itself();
    }
  } catch (const MemoryLimitError&) {
    context.watchdog.rethrow_if_from_report();
    apply.release_memory();
    collect();
    context.store.trim(0);
    apply.stop_splitting();
    if (std::exchange(attempts.collected, true)) {
      throw;
    }
    if (reorder_at_ != Watchdog::any_size && !std::exchange(attempts.reordered, true)) {
      sift_by_itself();
    }
  } catch (const std::bad_alloc&) {
    apply.release_memory();
    throw;
  }
}

void Engine::forget_edges() noexcept {
  apply.forget();
  substituter.forget();
  one_ = false_edge;
}

void Engine::set_leaf_level(Level level) noexcept {
  context.store.set_leaf_level(level);
  one_ = false_edge;
}

void Engine::add_variables(std::size_t count, NewVariables meaning) {
  check_idle();
  const Level old_end = variables.leaf_level();
  const Level new_end = checked_leaf_level(std::max(count, variables.count() + count));
  const bool is_skipped = is_zero_suppressed(context.kind) == (meaning == NewVariables::absent);
  const auto extend = [&](std::vector<Edge>& edges) {
    const Diagram diagram = Snapshot::take(context, edges);
    set_leaf_level(new_end);
    try {
      const Edge below =
          meaning == NewVariables::absent ? make_zeros(context, old_end, new_end - 1) : true_edge;
      edges = import_diagram(context, apply, diagram, {{root_level, old_end, root_level}}, below);
    } catch (...) {
      set_leaf_level(old_end);
      throw;
    }
  };
  if (!is_skipped && count != 0 && !roots.empty()) {
    run([&] { replace_roots(extend); });
  }
  set_leaf_level(new_end);
  variables.set_leaf_level(new_end);
}

Statistics Engine::statistics() const {
  Statistics result = context.statistics;
  result.other_steps += context.watchdog.ticks() + context.store.lookups();
  result.stored_nodes = context.store.size();
  result.peak_stored_nodes = std::max(result.peak_stored_nodes, result.stored_nodes);
  result.node_bytes = context.store.node_bytes();
  result.table_bytes = context.store.table_bytes();
  result.total_bytes = context.budget.used();
  result.peak_total_bytes = context.budget.peak();
  return result;
}

}  // namespace chaindd::internal
