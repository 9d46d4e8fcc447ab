// The table of costs in docs/library.md, judged by counted work at two sizes.
#include <numeric>
#include <random>
#include <set>

#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

std::uint64_t work_of(const Manager& dd, const std::function<void()>& job) {
  const auto total = [&] { return dd.statistics().operations + dd.statistics().other_steps; };
  const std::uint64_t before = total();
  job();
  return total() - before;
}

Cube all_with(const Manager& dd, bool value) {
  Cube cube;
  for (const Variable variable : dd.order()) {
    cube.push_back({variable, value});
  }
  return cube;
}

Function parity(const Manager& dd) {
  Builder builder(Kind::bdd_ce, dd);
  Edge odd = builder.leaf(false);
  for (auto level = static_cast<Level>(dd.variable_count()); level-- > 0;) {
    odd = builder.node(level, odd, ~odd);
  }
  return dd.import(builder.finish({odd})).front();
}

/// Every query that takes one function and is linear in it.
void query(const Function& f, const Function& g) {
  static_cast<void>(f.node_count() + f.support().size() + std::hash<Function>()(f));
  static_cast<void>(f.evaluate({1}) || f.is_one() || f.count() == 0);
  static_cast<void>(implies(f, g) == disjoint(f, g));
  static_cast<void>(f.manager().import(Diagram(f)));
  pick_solution(f);
}

class Growth : public KindTest {
 protected:
  static constexpr Variable small = 200;

  /// `measure(dd)` gives a cost for each of some named jobs, and may not grow by more than `factor`
  /// when the variables do by 10. Quadratic work grows by 100.
  using Costs = std::map<std::string, double>;
  static void expect_growth(double factor, const std::function<Costs(Manager&)>& measure) {
    Manager narrow = manager(small);
    Manager wide = manager(10 * small);
    const Costs before = measure(narrow);
    for (const auto& [name, cost] : measure(wide)) {
      EXPECT_LE(cost, factor * before.at(name) + 50) << name;
    }
  }

  static void expect_linear(const std::function<void(Manager&, Variable n)>& job) {
    expect_growth(20, [&](Manager& dd) {
      const auto n = static_cast<Variable>(dd.variable_count());
      return Costs{{"the job", work_of(dd, [&] { job(dd, n); })}};
    });
  }

  /// The work of each operation on each pair of the functions, over the nodes that go in and out.
  static Costs cost_per_node(Manager& dd, const std::map<std::string, Function>& functions,
                             const Arguments& with) {
    Costs costs;
    for (const auto& f : functions) {
      for (const auto& g : functions) {
        const double operands = f.second.node_count() + g.second.node_count();
        const std::string names = " of " + f.first + " and " + g.first;
        for (const Call<Function>& call : calls<Function>()) {
          if (call.operands == 1 && f.first != g.first) {
            continue;
          }
          dd.collect();  // So that no result is in the cache.
          Function result;
          const double work =
              work_of(dd, [&] { result = call.perform(f.second, g.second, f.second, with); });
          costs[std::string(call.name) + names] = work / (operands + result.node_count());
        }
        costs["queries" + names] = work_of(dd, [&] { query(f.second, g.second); }) /
                                   (operands + f.second.support().size());
      }
    }
    return costs;
  }
};

INSTANTIATE_TEST_SUITE_P(, Growth, testing::ValuesIn(all_kinds), kind_name);

TEST_P(Growth, OperationsOnChainsAndCubesCostTheirNodes) {
  expect_growth(3, [](Manager& dd) {
    const auto n = static_cast<Variable>(dd.variable_count());
    const Arguments with{
        n / 3, n / 2, {1, n / 2, n - 2}, {{n / 2, true}, {n - 1, false}}, {{0, n - 1}, {n - 1, 0}},
        2};
    return cost_per_node(dd,
                         {{"a cube", dd.cube(all_with(dd, true))},
                          {"an OR chain", ~dd.cube(all_with(dd, false))},
                          {"the singletons", exactly(dd, dd.order(), 1)},
                          {"parity", parity(dd)}},
                         with);
  });
}

TEST_P(Growth, SmallFunctionsCostNothingForTheManagersWidth) {
  expect_growth(1.5, [](Manager& dd) {
    const auto n = static_cast<Variable>(dd.variable_count());
    Order reversed = dd.order();
    std::ranges::reverse(reversed);
    dd.set_order(reversed);
    const Arguments with{1, n / 2, {1, n / 2}, {{n / 2, true}, {1, false}}, {{1, 2}, {2, 1}}, 2};
    const bool are_sets = is_zero_suppressed(GetParam());
    Costs costs = cost_per_node(
        dd,
        {{"one",
          are_sets ? from_sets(dd, {{1, n / 2}, {n - 1}}) : dd.variable(1) ^ dd.variable(n / 2)},
         {"another", are_sets ? from_sets(dd, {{}, {2}}) : dd.variable(2) | dd.variable(n - 1)}},
        with);
    // Without chains, a BDD's quotients have a node for each variable that the divisor leaves free.
    std::erase_if(costs, [&](const auto& cost) {
      return !are_sets && !is_chained(GetParam()) &&
             (cost.first.starts_with("quotient") || cost.first.starts_with("remainder"));
    });
    return costs;
  });
}

TEST_P(Growth, NegatingAGrowingCubeFindsTheLastNegation) {
  if (GetParam() == Kind::zdd) {
    GTEST_SKIP() << "in a ZDD each variable has a node on every level";
  }
  expect_linear([](Manager& dd, Variable n) {
    Function f = dd.one();
    Function negation;
    for (Variable variable = n; variable-- > 0;) {
      f &= dd.variable(variable);
      negation = ~f;
    }
  });
}

TEST_P(Growth, CareSetsAndImagesOfChainsAndCubes) {
  expect_linear([](Manager& dd, Variable n) {
    const Function ones = dd.cube(all_with(dd, true));
    const Function zeros = dd.cube(all_with(dd, false));
    EXPECT_TRUE(constrain(parity(dd), zeros).is_zero());
    EXPECT_TRUE(simplify(~zeros, ones).is_one());
    EXPECT_EQ(simplify(parity(dd), ~zeros) - zeros, parity(dd));
    std::map<Variable, Variable> pairs;
    Cube present;
    for (Variable variable = 0; variable < n; variable += 2) {
      pairs[variable] = variable + 1;
      present.push_back({variable, true});
    }
    EXPECT_EQ(image(dd.one(), Transitions(ones, pairs)), dd.cube(present));
  });
}

TEST_P(Growth, MinimalMembersOfAnOrChainAndTheirSupersets) {
  expect_linear([](Manager& dd, Variable /*n*/) {
    const Function some = ~dd.cube(all_with(dd, false));
    EXPECT_EQ(supersets(dd.one(), minimal(some)), some);
  });
}

TEST_P(Growth, CoversOfTheEmptySetAndOfASumOfPairs) {
  expect_linear([](Manager& dd, Variable /*n*/) { EXPECT_EQ(isop(from_sets(dd, {{}})).size, 1); });
  expect_linear([](Manager& dd, Variable n) {
    Builder builder(Kind::bdd, dd);
    Edge sum = builder.leaf(false);
    for (Level level = n; level > 0; level -= 2) {
      sum = builder.node(level - 2, sum, builder.node(level - 1, sum, builder.leaf(true)));
    }
    EXPECT_EQ(isop(dd.import(builder.finish({sum})).front()).size, n / 2);
  });
}

TEST_P(Growth, RenamingAndImportingAcrossTheOrder) {
  expect_linear([](Manager& dd, Variable n) {
    const Function f = exactly(dd, dd.order(), 2) - dd.variable(0);
    const std::map<Variable, Variable> ends{{0, n - 1}, {n - 1, 0}};
    EXPECT_EQ(rename(rename(f, ends), ends), f);
    const Function without_last = exists(f, {n - 1});
    EXPECT_EQ(rename(rename(without_last, {{0, n - 1}}), {{n - 1, 0}}), without_last);

    Order rotated = dd.order();
    std::rotate(rotated.begin(), rotated.begin() + 1, rotated.end());
    EXPECT_EQ(dd.import(Diagram(f), rotated).front().count(), f.count());

    Order neighbours = dd.order();
    for (Variable variable = 0; variable < n; ++variable) {
      neighbours[variable] ^= 1U;
    }
    const Function singletons = exactly(dd, dd.order(), 1);
    EXPECT_EQ(dd.import(Diagram(singletons), neighbours).front(), singletons);
  });
}

std::vector<Set> random_sets(Variable variables, std::size_t size, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Set> sets(variables);
  for (Set& set : sets) {
    std::set<Variable> chosen;
    while (chosen.size() < size) {
      chosen.insert(random() % variables);
    }
    set.assign(chosen.begin(), chosen.end());
  }
  return sets;
}

TEST_P(Growth, SparseFamiliesKeepJustTheMembersThatTheirListsSay) {
  const Manager dd = manager(600);
  const std::vector<Set> triples = random_sets(600, 3, 1);
  std::vector<Set> pairs = random_sets(600, 2, 2);
  for (std::size_t i = 0; i < 60; ++i) {
    pairs[i] = {triples[i][i % 3], triples[i][(i + i % 2) % 3]};
    std::ranges::sort(pairs[i]);
    pairs[i].resize(i % 2 + 1);
  }
  std::array<std::vector<Set>, 2> related;
  for (const Set& part : pairs) {
    for (const Set& whole : triples) {
      if (std::ranges::includes(whole, part)) {
        related[0].push_back(part);
        related[1].push_back(whole);
      }
    }
  }
  EXPECT_EQ(subsets(from_sets(dd, pairs), from_sets(dd, triples)), from_sets(dd, related[0]));
  EXPECT_EQ(supersets(from_sets(dd, triples), from_sets(dd, pairs)), from_sets(dd, related[1]));
}

// A plain BDD of n sparse sets has n² nodes already.
using SparseGrowth = Growth;
INSTANTIATE_TEST_SUITE_P(, SparseGrowth,
                         testing::Values(Kind::cbdd, Kind::cbdd_ce, Kind::zdd, Kind::czdd),
                         kind_name);

TEST_P(SparseGrowth, ExtremesAndInclusionsOfRandomTriples) {
  const auto costs = [](Variable n) {
    const Manager dd = manager(n);
    const Function f = from_sets(dd, random_sets(n, 3, 1));
    const Function g = from_sets(dd, random_sets(n, 3, 2));
    return std::array{work_of(dd, [&] { minimal(f); }), work_of(dd, [&] { maximal(f); }),
                      work_of(dd, [&] { subsets(f, g); }), work_of(dd, [&] { supersets(f, g); })};
  };
  const auto [narrow, wide] = std::pair(costs(1000), costs(10000));
  for (std::size_t job = 0; job < wide.size(); ++job) {
    EXPECT_LE(wide.at(job), 20 * narrow.at(job)) << job;
  }
}

using SetGrowth = Growth;
INSTANTIATE_TEST_SUITE_P(, SetGrowth, testing::Values(Kind::zdd, Kind::czdd), kind_name);

TEST_P(SetGrowth, AbsentVariablesChangeNoNode) {
  expect_linear([](Manager& dd, Variable n) {
    std::vector<Function> singletons;
    for (Variable count = 0; count < n; ++count) {
      singletons.push_back(from_sets(dd, {{dd.add_variables(1, NewVariables::absent)}}));
    }
  });
}

TEST_P(SetGrowth, EachVariableOfATwoSetFamily) {
  expect_linear([](Manager& dd, Variable n) {
    const Function f = from_sets(dd, {{0, n / 2}, {n - 1}});
    for (Variable variable = 0; variable < n; ++variable) {
      EXPECT_EQ(change(onset(f, variable), variable) | offset(f, variable), f);
    }
  });
}

TEST(WideManagers, CostTheFirstLargeOperationNothing) {
  const auto cost = [](Variable variables) {
    const Manager dd(Kind::bdd, variables);
    const std::uint64_t work = work_of(dd, [&] { equal_halves(dd, 12); });
    EXPECT_GT(dd.statistics().level_by_level_calls, 0U);
    return std::pair(work, dd.statistics().peak_total_bytes);
  };
  EXPECT_LT(cost(1'000'000).first, 2 * cost(100).first);
  EXPECT_LT(cost(1'000'000).second, 2 * cost(100).second);
}

}  // namespace
}  // namespace chaindd::test
