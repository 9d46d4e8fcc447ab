#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

/// Far more levels than a recursion could take on the default stack.
class Deep : public KindTest {
 protected:
  static constexpr Variable levels = 200'000 / thinning;
  static constexpr Variable last = levels - 1;

  [[nodiscard]] Function all(bool value) const {
    Cube cube;
    for (Variable variable = 0; variable < levels; ++variable) {
      cube.push_back({variable, value});
    }
    return dd.cube(cube);
  }

  Manager dd = manager(levels);
  Set everything = natural_order(levels);
};

INSTANTIATE_TEST_SUITE_P(, Deep, testing::ValuesIn(all_kinds), kind_name);

TEST_P(Deep, Logic) {
  const Function ones = all(true);
  const Function some = ~all(false);
  EXPECT_EQ(ones.node_count(), levels + (has_complement_edges(GetParam()) ? 1 : 2));
  EXPECT_EQ(some & ones, ones);
  EXPECT_EQ(ite(dd.variable(last), ones, some) & dd.variable(last), ones);
  EXPECT_TRUE(implies(ones, some));
  EXPECT_TRUE(some.evaluate({last}));
  EXPECT_TRUE(some.support() == everything);
  EXPECT_EQ(and_exists(some, ones, {last}), restrict(ones, {{last, true}}));
  EXPECT_EQ(rename(ones, {{last, last - 1}}), exists(ones, {last}));
  dd.collect();
  EXPECT_EQ(Manager(Kind::czdd, levels).import(some).count(), power_of_two(levels) - 1);
}

TEST_P(Deep, Families) {
  const Function extremes = from_sets(dd, {{}, everything});
  EXPECT_EQ(maximal(extremes), all(true));
  EXPECT_EQ(join(extremes, extremes), extremes);
  EXPECT_EQ(of_size(extremes, 0), all(false));
}

TEST_P(Deep, Queries) {
  const Function some = ~all(false);
  EXPECT_EQ(some.count(), power_of_two(levels) - 1);
  EXPECT_EQ(*solutions(some).begin(), Set{last});
  EXPECT_EQ((*cubes(some).begin()).size(), levels);
  std::vector<double> weights(levels, 2);
  weights[levels / 3] = 1;
  EXPECT_EQ(lightest(some, weights), (WeightedSet{{levels / 3}, 1}));
  EXPECT_EQ(Ranking(dd.variable(0)).unrank(1), (Set{0, last}));
}

using LongChains = Deep;
INSTANTIATE_TEST_SUITE_P(, LongChains, testing::Values(Kind::cbdd, Kind::czdd, Kind::cbdd_ce),
                         kind_name);

TEST_P(LongChains, CostStepsNotLevels) {
  const std::vector<Function> functions{all(false), dd.variable(0), dd.variable(levels / 2)};
  const Arguments with{levels / 3, levels / 2, everything, {{levels / 2, true}}, {{0, 1}}, 0};
  for (const Call<Function>& call : calls<Function>()) {
    for (std::size_t first = 0; first < 3; ++first) {
      const std::uint64_t before = dd.statistics().operations;
      const Function result = call.perform(functions[first], functions[(first + 1) % 3],
                                           functions[(first + 2) % 3], with);
      EXPECT_LT(dd.statistics().operations - before, 1000 + 10 * result.node_count())
          << call.name << " from operand " << first;
    }
  }
}

CHAINDD_SUITE_OF_KINDS(AMillionVariables);

TEST_P(AMillionVariables, WorkOnTheDefaultStack) {
  constexpr Variable count = 1'000'000 / thinning;
  const Manager dd = manager(count);
  const Function all_ones = from_sets(dd, {natural_order(count)});
  EXPECT_EQ((dd.variable(count - 1) - all_ones).count(), power_of_two(count - 1) - 1);
}

}  // namespace
}  // namespace chaindd::test
