#pragma once

#include "rules/step.hpp"
#include "store/node_store.hpp"

namespace chaindd::detail {

template <class Rules>
[[gnu::always_inline]] inline bool fits_one_node(Step step, Ref lo, Ref hi) {
  return step.top == step.bottom || step.free_above || Rules::holds_block(lo, hi);
}

/// Stores the result of a step that fits one node.
template <class Rules>
[[gnu::always_inline]] inline Ref make_node(NodeStore& store, Step step, Ref lo, Ref hi) {
  const Draft draft = Rules::combine(store.cells(), step, lo, hi);
  return draft.is_cell ? store.find_or_add(draft.cell) ^ draft.ref : draft.ref;
}

/// Spells a block out level by level. Returns it, and `hi` as seen from its top.
template <class Rules>
Cofactors spell_block(NodeStore& store, Level top, Level bottom, Cofactors below) {
  for (Level level = bottom + 1; level-- > top;) {
    const Ref lo = make_node<Rules>(store, {level, level}, below.lo, below.hi);
    const bool is_free = below.lo == below.hi;
    below = {lo, is_free ? lo : make_node<Rules>(store, {level, level}, below.hi, below.hi)};
  }
  return below;
}

/// Stores the result of any step.
template <class Rules>
[[gnu::always_inline]] inline Ref make_step(NodeStore& store, Step step, Ref lo, Ref hi) {
  if (!fits_one_node<Rules>(step, lo, hi)) [[unlikely]] {
    const Cofactors below = spell_block<Rules>(store, step.top + 1, step.bottom, {lo, hi});
    lo = below.lo;
    hi = below.hi;
    step.bottom = step.top;
  }
  return make_node<Rules>(store, step, lo, hi);
}

/// The operand as a node of its own: the rest of its chain, if `level` lies inside one.
template <class Rules>
Ref make_whole(NodeStore& store, Ref ref, Level level) {
  Cell cell = store[ref];
  if (!Rules::chained || cell.top >= level) {
    return ref;
  }
  cell.top = level;
  return store.find_or_add(cell) ^ negation_of(ref);
}

}  // namespace chaindd::detail
