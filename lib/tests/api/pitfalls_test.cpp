#include <optional>

#include "support/fixtures.hpp"

// Faults that users have met in other packages, each as the smallest case that shows it.
namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Pitfalls);

TEST_P(Pitfalls, CountsNeitherOverflowNorRound) {
  const Manager dd = manager(70);
  Function all = dd.one();
  for (Variable variable = 0; variable < 70; ++variable) {
    all &= dd.variable(variable);
  }
  EXPECT_EQ((~all).count(), mpz_class("1180591620717411303423"));
}

TEST_P(Pitfalls, ACountHasAStatedDomain) {
  const Manager dd(GetParam(), std::vector<std::string>{"alpha", "beta", "gamma"});
  const Function a = dd.variable(0);
  EXPECT_EQ(a.count(), 4);
  EXPECT_EQ(count(a, {0}), 1);
  EXPECT_REFUSED(count(a, {1}), "alpha");
}

TEST_P(Pitfalls, AVariableIsNotASingleton) {
  const Manager dd = manager(3);
  EXPECT_NE(from_sets(dd, {{0}}), dd.variable(0));
  EXPECT_EQ(from_sets(dd, {{0}}).count(), 1);
}

TEST_P(Pitfalls, NegationCoversSkippedLevels) {
  EXPECT_EQ((~from_sets(manager(3), {Set()})).count(), 7);
}

TEST_P(Pitfalls, TheCallerChoosesWhatALateVariableMeans) {
  for (const NewVariables meaning : {NewVariables::free, NewVariables::absent}) {
    Manager dd = manager(2);
    const Function a = dd.variable(0);
    dd.add_variables(1, meaning);
    EXPECT_EQ(a.count(), meaning == NewVariables::free ? 4 : 2);
    EXPECT_EQ(dd.variable(0).count(), 4);
  }
}

TEST_P(Pitfalls, SubstitutionIsSimultaneous) {
  const Manager dd = manager(2);
  const Function a = dd.variable(0);
  const Function b = dd.variable(1);
  EXPECT_EQ(compose(a - b, {{0, b}, {1, a}}), b - a);
  EXPECT_EQ(rename(a - b, {{0, 1}, {1, 0}}), b - a);
  EXPECT_EQ(rename(a ^ b, {{0, 1}}), dd.zero());
}

TEST_P(Pitfalls, QueriesGoByVariableAfterReordering) {
  Manager dd = manager(3);
  const Function f = dd.variable(0) - dd.variable(1);
  const Ranking earlier(f);
  dd.set_order({2, 1, 0});
  EXPECT_EQ(f.support(), (Set{0, 1}));
  EXPECT_TRUE(f.evaluate({0}));
  EXPECT_EQ(to_sets(f), (std::vector<Set>{{0}, {0, 2}}));
  EXPECT_EQ(*cubes(f).begin(), (Cube{{0, true}, {1, false}}));
  EXPECT_EQ(probability(f, {0.5, 0.25, 1}), 0.375);
  EXPECT_EQ(heaviest(f, {1, 2, 4}), (WeightedSet{{0, 2}, 5}));
  EXPECT_EQ(earlier.unrank(1), (Set{0, 2}));
}

TEST_P(Pitfalls, AnOptimumFindsTheEmptySet) {
  EXPECT_EQ(lightest(from_sets(manager(1), {{}, {0}}), {1}), (WeightedSet{{}, 0}));
}

TEST_P(Pitfalls, SamplingFollowsSolutionsNotPaths) {
  const Manager dd = manager(2);
  const Ranking ranking(dd.variable(0) | dd.variable(1));
  std::mt19937_64 generator(1);
  std::array<double, 4> seen{};
  for (int draw = 0; draw < 9000; ++draw) {
    ++seen.at(mask_of(ranking.sample(generator)));
  }
  const auto a_third = testing::DoubleNear(3000, 180);  // Four standard deviations.
  EXPECT_THAT(seen, testing::ElementsAre(0, a_third, a_third, a_third));
}

TEST_P(Pitfalls, AHandleOutlivesItsManager) {
  std::optional<Manager> dd = manager(3);
  const Function a = dd->variable(0);
  const Function b = dd->variable(1);
  dd.reset();
  EXPECT_EQ((a | b).count(), 6);
  EXPECT_EQ(a.manager().variable(1), b);
}

TEST_P(Pitfalls, AMillionHandlesSurviveCollection) {
  constexpr unsigned half = 10 - thinning / 4;
  Manager dd = manager(2 * half);
  const auto minterms = [&](Variable first) {
    std::vector<Function> all;
    for (Mask mask = 0; mask < 1U << half; ++mask) {
      Cube cube;
      for (Variable bit = 0; bit < half; ++bit) {
        cube.push_back({first + bit, ((mask >> bit) & 1U) != 0});
      }
      all.push_back(dd.cube(cube));
    }
    return all;
  };
  std::vector<Function> handles;
  const std::vector<Function> lows = minterms(0);
  for (const Function& high : minterms(half)) {
    for (const Function& low : lows) {
      handles.push_back(high & low);
    }
  }
  dd.collect();
  for (Mask mask = 0; mask < handles.size(); mask += 4099) {
    EXPECT_EQ(to_sets(handles[mask]), std::vector<Set>{set_of(mask)});
  }
}

TEST(Names, StayDistinctWhenOneTakesAnothersDefault) {
  Manager dd(Kind::bdd, 3);
  dd.set_name(0, "x2");
  dd.set_name(1, "x3");
  dd.add_variables(1, NewVariables::free);
  EXPECT_EQ(dd.name(2), "x2_");
  for (const Variable variable : dd.order()) {
    EXPECT_EQ(dd.find_variable(dd.name(variable)), variable);
  }
  EXPECT_EQ(Manager(Kind::bdd, {"x1", "x2", "x0"}).find_variable("x0"), 2U);
}

TEST(MovedFromObjects, StayUsable) {
  Ranking ranking(Manager(Kind::bdd, 2).one());
  Sequence<Set> sequence = solutions(Manager(Kind::bdd, 2).variable(0));
  // NOLINTBEGIN(bugprone-use-after-move, performance-move-const-arg)
  const std::pair taken{std::move(ranking), std::move(sequence)};
  EXPECT_EQ(ranking.size(), 4);
  EXPECT_EQ(*sequence.begin(), Set{0});
  // NOLINTEND(bugprone-use-after-move, performance-move-const-arg)
}

TEST(Builders, ReadABracedZeroAsAnOrder) {
  EXPECT_EQ(Builder(Kind::bdd, {0}).finish({}).variable_count(), 1U);
  EXPECT_EQ(Builder(Kind::bdd, {1, 0}).finish({}).variable_at(0), 1U);
  EXPECT_EQ(Builder(Kind::bdd, {4}).finish({}).variable_count(), 4U);
}

}  // namespace
}  // namespace chaindd::test
