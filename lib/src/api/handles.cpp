#include <chaindd/detail/handles.hpp>

#include "api/access.hpp"
#include "rules/dispatch.hpp"

namespace chaindd::detail {

void set_event_callback(const Manager& manager, std::function<void(Event)> callback) {
  internal::Access::engine(manager).on_event = std::move(callback);
}

Controls& controls_of(const Manager& manager) { return internal::Access::engine(manager).controls; }

std::size_t next_reordering(const Manager& manager) {
  return internal::Access::engine(manager).next_reordering();
}

void set_next_reordering(const Manager& manager, std::size_t live) {
  internal::Access::engine(manager).set_next_reordering(live);
}

void set_most_new_nodes(const Manager& manager, std::size_t count) {
  internal::Access::engine(manager).context.watchdog.set_most_new_nodes(count);
}

Address address_of(const Function& f) {
  const std::uint32_t epoch = internal::engine_of(f).roots.epoch();
  return {internal::word_of(internal::edge_of(f)), epoch};
}

bool holds_at_all_ones(const Function& f) {
  const internal::Context& context = internal::engine_of(f).context;
  return internal::with_rules(context.kind, [&]<class Rules>() {
    internal::Edge edge = internal::edge_of(f);
    for (auto level = internal::root_level; level < context.store.leaf_level(); ++level) {
      level = Rules::block_end(context.store[edge], level);
      edge = Rules::cofactors(context.store[edge], edge, level).hi;
    }
    return edge == internal::true_edge;
  });
}

Variable top_of_family(const Function& f) {
  const internal::Engine& engine = internal::engine_of(f);
  const internal::NodeStore& store = engine.context.store;
  return internal::with_rules(engine.context.kind, [&]<class Rules>() {
    internal::Edge edge = internal::edge_of(f);
    auto level = internal::root_level;
    while (level < store.leaf_level()) {
      const internal::Level bottom = Rules::block_end(store[edge], level);
      const auto [lo, hi] = Rules::cofactors(store[edge], edge, bottom);
      if (hi != internal::false_edge) {
        break;
      }
      edge = lo;
      level = bottom + 1;
    }
    return number(engine.variables.variable_at(level));
  });
}

std::uint64_t substitutions(const Manager& manager) {
  return internal::Access::engine(manager).substituter.substitutions;
}

}  // namespace chaindd::detail
