#include <algorithm>
#include <cstdlib>

#include "engine/engine.hpp"
#include "reorder/reorderer.hpp"
#include "reorder/sift.hpp"
#include "symbolic/import.hpp"
#include "view/snapshot.hpp"

namespace chaindd::detail {
namespace {

constexpr std::size_t first_reordering = 4096;
constexpr std::size_t least_overgrown = std::size_t{1} << 17U;

// Past this many swaps of adjacent levels, building the diagrams again is the quicker way.
constexpr std::size_t most_swaps = std::size_t{1} << 24U;

}  // namespace

// The work is done on a copy, so an exception leaves the manager as it was.
template <class Rearrange>
void Engine::rearrange(Rearrange rearrange) {
  const Stopwatch stopwatch(core.statistics.reorder_seconds);
  applier.release_memory();
  std::vector<Ref> refs = root_refs();
  const std::unique_ptr<Reorderer> reorderer = make_reorderer(core, refs, variables.order());
  rearrange(*reorderer);
  Variables::Order order(reorderer->order());
  reorderer->write_back(refs);
  replace_roots(refs);
  variables.set_order(std::move(order));
  forget_refs();
  ++core.statistics.reorderings;
  plan_tidying(core.store.size());
}

void Engine::sift_collected() {
  rearrange([&](Reorderer& reorderer) {
    detail::sift(reorderer, variables.group_sizes(), Thoroughness::until_stable);
  });
}

void Engine::sift() {
  check_idle();
  core.watchdog.poll();
  collect();
  sift_collected();
}

void Engine::sift_by_itself() {
  // If sifting fails, it is not tried again at once.
  reorder_at_ = std::max(reorder_at_, 2 * core.store.size());
  try {
    rearrange([&](Reorderer& reorderer) {
      detail::sift(reorderer, variables.group_sizes(), Thoroughness::once);
    });
    reorder_at_ = std::max(first_reordering, 2 * core.store.size());
  } catch (const MemoryLimitError&) {
    // The operation may still fit as things are.
  }
  plan_tidying(core.store.size());
}

void Engine::set_auto_reorder(bool enabled) {
  check_idle();
  reorder_at_ = enabled ? first_reordering : Watchdog::any_size;
  overgrown_at_ = enabled ? least_overgrown : Watchdog::any_size;
  plan_tidying(enabled ? 1 : core.store.size());
}

void Engine::set_order(const std::vector<Variable>& order) {
  check_idle();
  check_order(order, variables.count());
  std::size_t displacement = 0;
  for (Level level = 0; level < order.size(); ++level) {
    displacement += std::max(level, variables.level_of(order[level])) - level;
  }
  if (displacement == 0) {
    return;
  }
  if (root_refs().empty()) {
    variables.set_order(Variables::Order(order));
    return;
  }
  core.watchdog.poll();
  if (displacement > most_swaps) {
    rebuild_in_order(order);
    return;
  }
  collect();
  rearrange([&](Reorderer& reorderer) {
    for (Level level = 0; level < order.size(); ++level) {
      const std::vector<Variable>& now = reorderer.order();
      const auto place = std::find(now.begin() + level, now.end(), order[level]) - now.begin();
      for (auto from = static_cast<Level>(place); from > level; --from) {
        reorderer.swap(from - 1);
      }
    }
  });
}

void Engine::rebuild_in_order(const std::vector<Variable>& order) {
  Variables::Order next(order);
  replace_roots(run([&] {
    Segments segments;
    for (Level level = 0; level < order.size(); ++level) {
      const Variable variable = variables.variable_at(level);
      append_level(segments, variable < next.levels.size() ? next.levels[variable] : variable);
    }
    return import_diagram(core, applier, snapshot(core, root_refs(), {}), segments);
  }));
  variables.set_order(std::move(next));
  ++core.statistics.reorderings;
}

}  // namespace chaindd::detail
