#include <algorithm>

#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_PATHS(Prepared);

TEST_P(Prepared, SetsAndRenamingsFollowTheOrder) {
  for (unsigned seed = 0; seed < 24 / thinning; ++seed) {
    Random random(seed);
    const Order order = random.shuffled_order(7);
    Manager dd = manager_in(order);
    const Table x = random.table(order);
    const Table y = random.table(order);
    const Function f = build(dd, x);
    const Set set = random.variables(order);
    const std::map<Variable, Variable> map{{order[1], order[0]},
                                           {random.below(7), random.below(7)}};
    const VariableSet variables(dd, set);
    const Renaming renaming(dd, map);
    for (int round = 0; round < 2; ++round) {
      EXPECT_TRUE(is_canonical_form_of(exists(f, variables), exists(x, set)));
      EXPECT_TRUE(is_canonical_form_of(forall(f, variables), forall(x, set)));
      EXPECT_TRUE(
          is_canonical_form_of(and_exists(f, build(dd, y), variables), and_exists(x, y, set)));
      EXPECT_TRUE(is_canonical_form_of(rename(f, renaming), rename(x, map)));
      EXPECT_EQ(chaindd::exists(f, variables), exists(f, set));
      dd.set_order(random.shuffled_order(7));
    }
  }
}

TEST_P(Prepared, ImagesAreWhatStepsLeadToAndComeFrom) {
  for (unsigned seed = 0; seed < 120 / thinning; ++seed) {
    Random random(seed);
    const Order order = random.shuffled_order(2 + random.below(8));
    std::map<Variable, Variable> pairs;
    Set inputs;
    Set next;
    for (std::size_t level = 0; level < order.size(); ++level) {
      if (level + 1 < order.size() && random.below(3) != 0) {
        next.push_back(pairs[order[level]] = order[level + 1]);
        ++level;
      } else if (random.coin()) {
        inputs.push_back(order[level]);
      }
    }
    const Table relation = random.table(order);
    const Table states = exists(exists(random.table(order), next), inputs);
    std::vector<bool> after(relation.size());
    std::vector<bool> before(relation.size());
    const Mask unseen = mask_of(next) | mask_of(inputs);
    for (const Mask step : relation.members()) {
      const Mask from = step & ~unseen;
      Mask to = from;
      for (const auto& [present, primed] : pairs) {
        to = (to & ~(1U << present)) | (step >> primed & 1U) << present;
      }
      after[to] = after[to] || states[from];
      before[from] = before[from] || states[to];
    }
    const auto table_of = [&](const std::vector<bool>& rows) {
      return Table(relation.variables(), [&](Mask mask) { return rows[mask & ~unseen]; });
    };
    Manager dd = manager_in(order);
    const Function f = build(dd, states);
    const Transitions transitions(build(dd, relation), pairs, inputs);
    for (int round = 0; round < 2; ++round) {
      EXPECT_TRUE(is_canonical_form_of(image(f, transitions), table_of(after))) << seed;
      EXPECT_TRUE(is_canonical_form_of(preimage(f, transitions), table_of(before))) << seed;
      dd.set_order(random.shuffled_order(relation.variables()));
    }
  }
}

CHAINDD_SUITE_OF_KINDS(CareSets);

TEST_P(CareSets, PreparedArgumentsAreChecked) {
  const Manager dd = manager(4);
  EXPECT_REFUSED(VariableSet(dd, {4}), "variable 4");
  EXPECT_REFUSED(Renaming(dd, {{0, 4}}), "variable 4");
  EXPECT_REFUSED(Transitions(dd.one(), {{0, 4}}), "variable 4");
  EXPECT_REFUSED(Transitions(dd.one(), {{0, 1}, {2, 1}}), "variable 1 has two roles");
  EXPECT_REFUSED(Transitions(dd.one(), {{0, 1}}, {0}), "variable 0 has two roles");
  EXPECT_REFUSED(exists(manager(4).one(), VariableSet(dd, {0})), "another manager");
  EXPECT_REFUSED(isop(dd.one(), dd.variable(0)), "must imply");
}

TEST_P(CareSets, ConstrainLooksAtTheNearestPointThatIsCaredFor) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    const Order order = f.manager().order();
    const Table care = random.table(order);
    std::vector<Mask> weight(table.size());
    for (Mask mask = 0; mask < table.size(); ++mask) {
      for (const Variable variable : order) {
        weight[mask] = 2 * weight[mask] + (mask >> variable & 1U);
      }
    }
    const std::vector<Mask> cared = care.members();
    const Table expected(table.variables(), [&](Mask mask) {
      return !cared.empty() &&
             table[std::ranges::min(cared, {}, [&](Mask other) { return weight[mask ^ other]; })];
    });
    EXPECT_TRUE(is_canonical_form_of(constrain(f, build(f.manager(), care)), expected));
  });
}

bool simplified_at(Mask mask, Table f, Table care, const Order& order) {
  for (const Variable variable : order) {
    bool value = (mask >> variable & 1U) != 0;
    if (exists(f, {variable}) == f) {
      care = exists(care, {variable});
    }
    value ^= restrict(care, {{variable, value}}).members().empty();
    f = restrict(f, {{variable, value}});
    care = restrict(care, {{variable, value}});
  }
  return f[0] && care[0];
}

TEST_P(CareSets, SimplifyFollowsItsDefinition) {
  for (unsigned seed = 0; seed < 100 / thinning; ++seed) {
    Random random(seed);
    const Order order = random.shuffled_order(1 + random.below(6));
    const Manager dd = manager_in(order);
    const Table f = random.table(order);
    const Table care = random.table(order);
    const Table expected(f.variables(),
                         [&](Mask mask) { return simplified_at(mask, f, care, order); });
    ASSERT_EQ(expected & care, f & care);
    EXPECT_TRUE(is_canonical_form_of(simplify(build(dd, f), build(dd, care)), expected));
  }
}

TEST_P(CareSets, ACoverIsPrimeAndIrredundant) {
  for (unsigned seed = 0; seed < 100 / thinning; ++seed) {
    Random random(seed);
    const Order order = random.shuffled_order(1 + random.below(7));
    const Manager dd = manager_in(order);
    const Table lower = random.table(order);
    const Table upper = random.coin() ? lower : lower | random.table(order);
    const auto rows_of = [&](const Cube& cube) {
      return Table(lower.variables(), [&](Mask mask) {
        return std::ranges::all_of(
            cube, [&](Literal l) { return ((mask >> l.variable & 1U) != 0) == l.value; });
      });
    };
    const Cover cover = isop(build(dd, lower), build(dd, upper));
    std::vector<Table> terms;
    Table once = lower & ~lower;
    Table twice = once;
    for (const Cube& cube : cover.cubes) {
      terms.push_back(rows_of(cube));
      twice = twice | (once & terms.back());
      once = once | terms.back();
      for (const Literal literal : cube) {
        EXPECT_NE(exists(terms.back(), {literal.variable}) | upper, upper);
      }
    }
    EXPECT_EQ(cover.size, terms.size());
    EXPECT_TRUE(is_canonical_form_of(cover.function, once));
    EXPECT_EQ((once | lower) & upper, once);
    for (const Table& term : terms) {
      EXPECT_FALSE(((term & lower) - twice).members().empty());
    }
  }
}

}  // namespace
}  // namespace chaindd::test
