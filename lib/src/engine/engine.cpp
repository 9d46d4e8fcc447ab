#include "engine/engine.hpp"

#include <algorithm>
#include <new>

#include "store/marks.hpp"
#include "symbolic/blocks.hpp"
#include "symbolic/import.hpp"
#include "view/snapshot.hpp"

namespace chaindd::detail {
namespace {

// Little garbage keeps small work in the processor's cache, and large work within memory. Between
// the two, more of it saves collections.
std::size_t tolerated_garbage(std::size_t live) {
  return std::max(live / 2, std::clamp<std::size_t>(4 * live, 1U << 12U, 1U << 18U));
}

}  // namespace

Engine::Engine(Kind kind, Level variable_count) : core(kind) {
  set_variable_count(variable_count);
  plan_tidying(1);
}

Ref Engine::one() {
  if (one_ == ref_false) {
    one_ = make_cube(core, {});
  }
  return one_;
}

void Engine::tidy() {
  collect();
  if (core.store.size() >= reorder_at_) {
    sift_by_itself();
  }
}

// A collection costs in proportion to the live nodes and the roots, so garbage may grow with both.
void Engine::plan_tidying(std::size_t live) {
  tidy_at_ =
      live + std::max(tolerated_garbage(live), applier.garbage_worth_keeping()) + roots.capacity();
  if (reorder_at_ != Watchdog::any_size) {
    tidy_at_ = std::min(tidy_at_, std::max(reorder_at_, live + live / 2 + roots.capacity()));
  }
  core.watchdog.set_size_limit(std::max(overgrown_at_, 2 * tidy_at_));
}

void Engine::collect() {
  const Stopwatch stopwatch(core.statistics.collect_seconds);
  core.statistics.peak_stored_nodes = statistics().peak_stored_nodes;
  const auto overdraft = core.budget.overdraft();
  const std::size_t size = core.store.size();
  Marks marks(core.store.borrow_scratch(Marks::bytes_for(size)), size, core.team);
  roots.for_each([&](Ref ref) { marks.add_root(ref); });
  marks.spread(core.store.cells());
  plan_tidying(marks.count());
  core.store.compact(marks);
  roots.move([&](Ref ref) { return marks.moved(ref); });
  core.store.trim(2 * tidy_at_);
  forget_refs();
  ++core.statistics.collections;
}

void Engine::prepare_retry(Attempts& attempts) {
  try {
    throw;
  } catch (const Overgrown&) {
    overgrown_at_ = 2 * std::max(overgrown_at_, 2 * tidy_at_);
    collect();
    if (!std::exchange(attempts.reordered, true)) {
      sift_by_itself();
    }
  } catch (const MemoryLimitError&) {
    applier.release_memory();
    collect();
    core.store.trim(0);
    if (std::exchange(attempts.collected, true)) {
      throw;
    }
    if (reorder_at_ != Watchdog::any_size && !std::exchange(attempts.reordered, true)) {
      sift_by_itself();
    }
  } catch (const std::bad_alloc&) {
    applier.release_memory();
    throw;
  }
}

void Engine::forget_refs() noexcept {
  applier.forget();
  substituter.forget();
  one_ = ref_false;
}

void Engine::set_variable_count(Level count) noexcept {
  variables.set_count(count);
  core.store.set_level_count(count);
  one_ = ref_false;
}

void Engine::add_variables(std::size_t count, NewVariables meaning) {
  check_idle();
  const Level old_count = variables.count();
  const Level new_count = checked_variable_count(std::max(count, old_count + count));
  const bool is_skipped = is_zero_suppressed(core.kind) == (meaning == NewVariables::absent);
  if (is_skipped || count == 0 || root_refs().empty()) {
    set_variable_count(new_count);
    return;
  }
  replace_roots(run([&] {
    const Diagram diagram = snapshot(core, root_refs(), {});
    set_variable_count(new_count);
    try {
      const Ref below =
          meaning == NewVariables::absent ? make_zeros(core, old_count, new_count - 1) : ref_true;
      return import_diagram(core, applier, diagram, {{0, old_count, 0}}, below);
    } catch (...) {
      set_variable_count(old_count);
      throw;
    }
  }));
}

std::vector<Ref> Engine::root_refs() const {
  std::vector<Ref> refs;
  roots.for_each([&](Ref ref) { refs.push_back(ref); });
  return refs;
}

void Engine::replace_roots(const std::vector<Ref>& refs) noexcept {
  roots.move([next = refs.begin()](Ref /*old*/) mutable { return *next++; });
}

Statistics Engine::statistics() const {
  Statistics result = core.statistics;
  result.stored_nodes = core.store.size();
  result.peak_stored_nodes = std::max(result.peak_stored_nodes, result.stored_nodes);
  result.node_bytes = core.store.cell_bytes();
  result.table_bytes = core.store.table_bytes();
  result.total_bytes = core.budget.used();
  result.peak_total_bytes = core.budget.peak();
  return result;
}

}  // namespace chaindd::detail
