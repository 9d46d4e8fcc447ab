#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Ranks);

TEST_P(Ranks, NumberTheSolutionsInAscendingOrder) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random&) {
    const Ranking ranking(f);
    const std::vector<Set> members = ascending_members(table, f.manager().order());
    ASSERT_EQ(ranking.size(), members.size());
    for (std::size_t rank = 0; rank < members.size(); ++rank) {
      ASSERT_EQ(ranking.unrank(rank), members[rank]);
      ASSERT_EQ(ranking.rank(members[rank]), rank);
    }
    if (const std::vector<Mask> others = (~table).members(); !others.empty()) {
      EXPECT_REFUSED(ranking.rank(set_of(others[others.size() / 2])), "no solution");
    }
    EXPECT_REFUSED(ranking.unrank(members.size()), "rank");
    EXPECT_REFUSED(ranking.unrank(-1), "rank");
  });
}

TEST_P(Ranks, GiveTheSameSamplesAsABddOverLongChains) {
  for (unsigned seed = 0; seed < 16 / thinning; ++seed) {
    Random random(seed);
    const Order order = random.shuffled_order(250);
    const Levelized zero = levelized_zero(order);
    const Levelized model = random.chained_function(zero) | zero.all(0, 250, true);
    const Function f = build(manager_in(order), model);
    const Ranking ranking(f);
    const Ranking plain(build(make_manager(Kind::bdd, order), model));
    std::mt19937 generator(seed);
    std::mt19937 twin(seed);
    for (int draw = 0; draw < 10; ++draw) {
      const Set sample = ranking.sample(generator);
      EXPECT_TRUE(f.evaluate(sample));
      EXPECT_EQ(sample, plain.sample(twin));
      EXPECT_EQ(ranking.rank(sample), plain.rank(sample));
    }
  }
}

TEST_P(Ranks, SampleEveryVariableOfAWideFunctionEvenly) {
  const Ranking ranking(at_least(manager(130), natural_order(130), 1));
  std::mt19937_64 generator(7);
  std::vector<double> ones(130);
  for (int draw = 0; draw < 1600; ++draw) {
    for (const Variable variable : ranking.sample(generator)) {
      ++ones[variable];
    }
  }
  EXPECT_THAT(ones, testing::Each(testing::DoubleNear(800, 100)));  // Five standard deviations.
  EXPECT_REFUSED(Ranking(manager(3).zero()).sample(generator), "no solution");
}

}  // namespace
}  // namespace chaindd::test
