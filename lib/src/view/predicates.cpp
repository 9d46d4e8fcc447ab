#include "view/predicates.hpp"

#include <algorithm>

#include "apply/chain_rests.hpp"
#include "apply/cofactoring.hpp"
#include "base/memo.hpp"
#include "rules/dispatch.hpp"

namespace chaindd::internal {
namespace {

// Takes the steps of apply until one of them has a result other than 0.
template <class Rules, class Op>
bool gives_false(Context& context, const Op& op, Operands<2> operands) {
  struct Open {
    Operands<2> operands;
    Level from;
  };
  Buffer<Open> open(context.query_budget);
  Memo<3, bool> seen(context.query_budget);
  ChainRests rests(context.query_budget);
  const auto may_be_false = [&](const Branch<2>& branch, Level from) {
    if (!branch.outcome.is_known()) {
      open.push_back({branch.operands, from});
    }
    return !branch.outcome.is_known() || branch.outcome == false_edge;
  };
  const Outcome outcome = op.terminal_case(operands, root_level);
  bool is_false = may_be_false({operands, outcome}, root_level);
  while (is_false && !open.empty()) {
    context.watchdog.tick();
    const Open next = open.pop_back();
    const Nodes nodes = context.store.nodes();
    Cofactoring<Rules, Op> here(op, nodes, next.operands);
    const Level level = here.first_level(next.from, {});
    const auto key_of = [&](Edge edge) {
      return Rules::chained ? rests.representative(nodes, edge, level) : edge;
    };
    if (const Outcome result =
            here.may_have_true_operand() ? here.true_operand_case(level) : pending;
        result.is_known()) {
      is_false = result == false_edge;
    } else if (seen.insert(words(key_of(here.operands()[0]), key_of(here.operands()[1]), level),
                           true)) {
      const auto [step, lo, hi] = here.step_from(here.first_level(level, {}), {});
      is_false = may_be_false(lo, step.bottom + 1) && may_be_false(hi, step.bottom + 1);
    }
  }
  return is_false;
}

}  // namespace

bool is_true(const Context& context, Edge f) {
  return with_rules(context.kind, [&]<class Rules>() {
    return Rules::is_true(context.store[f], f, root_level, context.store.leaf_level());
  });
}

bool evaluate(Context& context, Edge f, std::span<const Level> ones) {
  return with_rules(context.kind, [&]<class Rules>() {
    auto next_one = ones.begin();
    for (Level level = root_level; level < context.store.leaf_level() && f != false_edge;) {
      const Level bottom = Rules::block_end(context.store[f], level);
      const Cofactors cofactors = Rules::cofactors(context.store[f], f, bottom);
      const auto after =
          std::find_if(next_one, ones.end(), [&](Level one) { return one > bottom; });
      f = std::exchange(next_one, after) != after ? cofactors.hi : cofactors.lo;
      level = bottom + 1;
      ++context.statistics.other_steps;
    }
    return f == true_edge;
  });
}

bool are_disjoint(Context& context, Edge f, Edge g) {
  return with_rules(context.kind, [&]<class Rules>() {
    return gives_false<Rules>(context, And<Rules>{}, {f, g});
  });
}

bool is_subset(Context& context, Edge f, Edge g) {
  return with_rules(context.kind, [&]<class Rules>() {
    return gives_false<Rules>(context, Diff<Rules>{}, {f, g});
  });
}

}  // namespace chaindd::internal
