#include "symbolic/blocks.hpp"

#include "rules/dispatch.hpp"
#include "rules/make.hpp"

namespace chaindd::detail {

Ref make_cube(Core& core, std::span<const LevelLiteral> literals) {
  return with_rules(core.kind, [&]<class Rules>() {
    NodeStore& store = core.store;
    Ref cube = ref_true;
    Level from = store.level_count();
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
      cube = make_step<Rules>(store, {from, bottom}, value ? ref_false : cube,
                              value ? cube : ref_false);
    }
    free_up_to(0);
    return cube;
  });
}

Ref make_zeros(Core& core, Level top, Level last) {
  return with_rules(core.kind, [&]<class Rules>() {
    return make_step<Rules>(core.store, {top, last}, ref_true, ref_false);
  });
}

}  // namespace chaindd::detail
