#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

void expect_members_in_order(const Sequence<WeightedSet>& sequence,
                             const std::vector<WeightedSet>& expected) {
  std::vector<WeightedSet> listed;
  std::ranges::copy(sequence, std::back_inserter(listed));
  EXPECT_TRUE(std::ranges::equal(listed, expected, {}, &WeightedSet::weight, &WeightedSet::weight));
  std::vector<WeightedSet> members = expected;
  std::ranges::sort(members, {}, &WeightedSet::set);
  std::ranges::sort(listed, {}, &WeightedSet::set);
  EXPECT_TRUE(listed == members);
}

std::optional<WeightedSet> first(const std::vector<WeightedSet>& members) {
  return members.empty() ? std::nullopt : std::optional(members.front());
}

CHAINDD_SUITE_OF_KINDS(Optimum);

TEST_P(Optimum, AgreesWithSortingAllMembers) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    std::vector<double> weights(table.variables());
    std::ranges::generate(weights, [&] { return random.below(9) / 2.0 - 2; });
    std::vector<WeightedSet> rising;
    for (const Set& set : ascending_members(table, f.manager().order())) {
      rising.push_back({set, 0});
      for (const Variable variable : set) {
        rising.back().weight += weights[variable];
      }
    }
    std::vector<WeightedSet> falling = rising;
    std::ranges::stable_sort(rising, std::less<>(), &WeightedSet::weight);
    std::ranges::stable_sort(falling, std::greater<>(), &WeightedSet::weight);
    EXPECT_EQ(lightest(f, weights), first(rising));
    EXPECT_EQ(heaviest(f, weights), first(falling));
    expect_members_in_order(lightest_first(f, weights), rising);
    expect_members_in_order(heaviest_first(f, weights), falling);
  });
}

TEST_P(Optimum, WholeWeightsOfAnySizeAreNotRounded) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    // With these weights, members rise as binary numbers within each size.
    const mpz_class base = power_of_two(random.below(2) == 0 ? 56 : 200);
    std::vector<mpz_class> weights(table.variables());
    for (Level level = 0; level < weights.size(); ++level) {
      weights[f.manager().variable_at(level)] = base + power_of_two(weights.size() - level);
    }
    std::vector<Set> rising = ascending_members(table, f.manager().order());
    std::ranges::stable_sort(rising, {}, &Set::size);
    std::vector<Set> found;
    std::ranges::copy(lightest_first_exactly(f, weights), std::back_inserter(found));
    EXPECT_EQ(found, rising);
  });
}

TEST_P(Optimum, ListsTheBestOfAHugeFamilyLazily) {
  std::vector<double> weights(300, 100);
  weights[17] = 1;
  weights[250] = 2;
  const Function some = at_least(manager(300), natural_order(300), 1);
  auto next = lightest_first(some, weights).begin();
  EXPECT_EQ(*next, (WeightedSet{{17}, 1}));
  EXPECT_EQ(*++next, (WeightedSet{{250}, 2}));
  EXPECT_EQ(*++next, (WeightedSet{{17, 250}, 3}));
  EXPECT_EQ((++next)->weight, 100);
}

}  // namespace
}  // namespace chaindd::test
