#include "engine/engine.hpp"

#include <algorithm>
#include <chaindd/detail/scoped.hpp>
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

void Engine::announce(detail::Event event) {
  const detail::Scoped announcing(is_announcing_, true);
  context.watchdog.set_size_limit(Watchdog::any_size);  // Until the next try of an operation.
  on_event(event);
}

void Engine::collect_and_reorder() {
  if (is_announcing_) {
    return;
  }
  is_sift_put_off_ = false;
  if (context.store.size() >= collect_at_ || context.tuning.collect_always || is_sift_due()) {
    collect();
    if (auto_reorder_ && context.store.size() >= reorder_at_ + controls.spared_nodes) {
      if (controls.spared_nodes != 0) {
        collect(detail::Event::clearing);
      }
      sift_by_itself();
    }
  }
}

// A collection costs in proportion to the live nodes and the roots, so garbage may grow with both.
void Engine::plan_collection(std::size_t live) {
  collect_at_ = live + std::max(tolerated_garbage(context, live), apply.garbage_worth_keeping()) +
                roots.capacity() + controls.spared_nodes / 2;
  plan_look(live);
}

Marks Engine::mark(std::span<std::byte> scratch) {
  Marks marks(scratch, context.store.size(), context.pool);
  roots.for_each([&](const Root& root) { marks.add_root(root.edge); });
  marks.spread(context.store.nodes());
  return marks;
}

void Engine::collect(detail::Event announcement) {
  if (!is_announcing_) {
    announce(announcement);
    collect_quietly();
    announce(detail::Event::collected);
  }
}

void Engine::collect_quietly() {
  const Stopwatch stopwatch(context.statistics.collect_seconds);
  context.statistics.peak_stored_nodes = statistics().peak_stored_nodes;
  const auto overdraft = context.budget.overdraft();
  const Marks marks = mark(context.store.borrow_scratch(Marks::bytes_for(context.store.size())));
  context.store.compact(marks);
  roots.move([&](Edge edge) { return marks.moved(edge); });
  plan_collection(marks.count());
  context.store.trim(marks.count() < context.tuning.frugal_size ? 2 * collect_at_ : marks.count());
  forget_edges();
  ++context.statistics.collections;
  context.statistics.other_steps += 2 * marks.count() + roots.capacity();
}

void Engine::prepare_retry(Attempts& attempts) {
  try {
    throw;
  } catch (const Overgrown&) {
    sift_for_operation();
  } catch (const MemoryLimitError&) {
    context.watchdog.rethrow_if_from_report();
    apply.release_memory();
    collect(detail::Event::clearing);
    context.store.trim(0);
    apply.stop_splitting();
    if (std::exchange(attempts.collected, true)) {
      throw;
    }
    if (auto_reorder_ && !is_announcing_ && !std::exchange(attempts.reordered, true)) {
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
  family_results.forget();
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
      first_new_node_.reset();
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
