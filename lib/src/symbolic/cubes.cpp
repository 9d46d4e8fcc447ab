#include "symbolic/cubes.hpp"

#include "rules/dispatch.hpp"
#include "rules/make.hpp"

namespace chaindd::internal {

Edge make_cube(Context& context, std::span<const LevelLiteral> literals) {
  return with_rules(context.kind, [&]<class Rules>() {
    NodeStore& store = context.store;
    Edge cube = true_edge;
    Level from = store.leaf_level();
    const auto free_up_to = [&](Level top) {
      cube = top < from ? make_step<Rules>(store, {top, from - 1}, cube, cube) : cube;
    };
    for (std::size_t i = literals.size(); i-- > 0;) {
      const auto [bottom, value] = literals[i];
      free_up_to(bottom + 1);
      from = bottom;
      while (!value && i > 0 && !literals[i - 1].value && literals[i - 1].level + 1 == from) {
        from = literals[--i].level;
      }
      cube = make_step<Rules>(store, {from, bottom}, value ? false_edge : cube,
                              value ? cube : false_edge);
    }
    free_up_to(root_level);
    return cube;
  });
}

Edge make_free_above(Context& context, Edge edge, Level from) {
  return with_rules(context.kind, [&]<class Rules>() {
    edge = make_whole<Rules>(context.store, edge, from);
    return from == root_level || edge == false_edge
               ? edge
               : make_step<Rules>(context.store, {root_level, from - 1}, edge, edge);
  });
}

Edge make_singleton(Context& context, std::span<const Level> levels) {
  assert(context.kind == Kind::zdd);
  Edge set = true_edge;
  for (std::size_t i = levels.size(); i-- > 0;) {
    set = make_node<ZddRules<Kind::zdd>>(context.store, {levels[i], levels[i]}, false_edge, set);
  }
  return set;
}

Edge make_zeros(Context& context, Level top, Level last) {
  return with_rules(context.kind, [&]<class Rules>() {
    return make_step<Rules>(context.store, {top, last}, true_edge, false_edge);
  });
}

}  // namespace chaindd::internal
