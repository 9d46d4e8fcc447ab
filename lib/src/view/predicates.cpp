#include "view/predicates.hpp"

#include <algorithm>

#include "apply/expansion.hpp"
#include "base/memo.hpp"
#include "rules/dispatch.hpp"

namespace chaindd::detail {
namespace {

// Takes the steps of apply until one of them has a result other than 0.
template <class Rules, class Op>
bool gives_false(Core& core, const Op& op, Operands<2> operands) {
  struct Open {
    Operands<2> operands;
    Level from;
  };
  Buffer<Open> open(core.unlimited_budget);
  Memo<3, bool> seen(core.unlimited_budget);
  const auto may_be_false = [&](const Branch<2>& branch, Level from) {
    if (!is_settled(branch.outcome)) {
      open.push_back({branch.operands, from});
    }
    return !is_settled(branch.outcome) || branch.outcome == ref_false;
  };
  const Ref outcome = op.settle(operands, 0);
  bool is_false = may_be_false({operands, outcome}, 0);
  while (is_false && !open.empty()) {
    core.watchdog.tick();
    const Open next = open.pop_back();
    Expansion<Rules, Op> here(op, core.store.cells(), next.operands);
    const Level level = here.first_level(next.from, {});
    if (const Ref result = here.may_shortcut() ? here.shortcut(level) : unsettled;
        is_settled(result)) {
      is_false = result == ref_false;
    } else if (seen.insert({here.operands()[0], here.operands()[1], level}, true)) {
      const auto [step, lo, hi] = here.step_from(here.first_level(level, {}), {});
      is_false = may_be_false(lo, step.bottom + 1) && may_be_false(hi, step.bottom + 1);
    }
  }
  return is_false;
}

}  // namespace

bool is_true(const Core& core, Ref f) {
  return with_rules(core.kind, [&]<class Rules>() {
    return Rules::is_true(core.store[f], f, 0, core.store.level_count());
  });
}

bool evaluate(const Core& core, Ref f, std::span<const Level> ones) {
  return with_rules(core.kind, [&]<class Rules>() {
    auto next_one = ones.begin();
    for (Level level = 0; level < core.store.level_count() && f != ref_false;) {
      const Level bottom = Rules::block_end(core.store[f], level);
      const Cofactors cofactors = Rules::cofactors(core.store[f], f, bottom);
      const auto after =
          std::find_if(next_one, ones.end(), [&](Level one) { return one > bottom; });
      f = std::exchange(next_one, after) != after ? cofactors.hi : cofactors.lo;
      level = bottom + 1;
    }
    return f == ref_true;
  });
}

bool are_disjoint(Core& core, Ref f, Ref g) {
  return with_rules(core.kind, [&]<class Rules>() {
    return gives_false<Rules>(core, And<Rules>{}, {f, g});
  });
}

bool implies(Core& core, Ref f, Ref g) {
  return with_rules(core.kind, [&]<class Rules>() {
    return gives_false<Rules>(core, Diff<Rules>{}, {f, g});
  });
}

}  // namespace chaindd::detail
