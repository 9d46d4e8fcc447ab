#include <bit>

#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Counts);

TEST_P(Counts, AgreeWithTruthTables) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    const std::vector<Mask> members = table.members();
    EXPECT_EQ(f.count(), members.size());

    const Mask chosen = mask_of(table.support()) | random.below(table.size());
    EXPECT_EQ(count(f, set_of(chosen)),
              std::ranges::count_if(members, [&](Mask mask) { return (mask & ~chosen) == 0; }));

    std::vector<mpz_class> by_size;
    for (const Mask mask : members) {
      const std::size_t size = std::popcount(mask);
      by_size.resize(std::max(by_size.size(), size + 1));
      ++by_size[size];
    }
    EXPECT_EQ(count_by_size(f), by_size);
  });
}

TEST_P(Counts, AreExactPastMachineWords) {
  for (unsigned seed = 0; seed < 80 / thinning; ++seed) {
    Random random(seed);
    const Order order = natural_order(60 + random.below(200));
    const Levelized model = random.chained_function(levelized_zero(order));
    const Function f = build(manager_in(order), model);
    EXPECT_EQ(f.count(), model.count());
    mpz_class total;
    for (const mpz_class& count : count_by_size(f)) {
      total += count;
    }
    EXPECT_EQ(total, model.count());
  }
}

TEST_P(Counts, CarryAcrossEveryWordBoundary) {
  const Manager dd = manager(200);
  for (unsigned size = 1; size <= 200; ++size) {
    EXPECT_EQ(at_least(dd, natural_order(size), 1).count(),
              power_of_two(200) - power_of_two(200 - size));
  }
  mpz_class middle;
  mpz_bin_uiui(middle.get_mpz_t(), 200, 100);
  EXPECT_EQ(at_most(dd, natural_order(200), 100).count(), power_of_two(199) + middle / 2);
}

template <class Number>
Number weigh_each_member(const Table& table, const std::vector<LiteralWeights<Number>>& weights) {
  Number sum = 0;
  for (const Mask mask : table.members()) {
    Number product = 1;
    for (Variable variable = 0; variable < table.variables(); ++variable) {
      product *=
          ((mask >> variable) & 1U) != 0 ? weights[variable].if_one : weights[variable].if_zero;
    }
    sum += product;
  }
  return sum;
}

TEST_P(Counts, TakeWeightsOfAnySignAndChances) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    std::vector<LiteralWeights<mpq_class>> weights;
    std::vector<LiteralWeights<double>> odds;
    std::vector<double> chances;
    const auto fraction = [&] { return mpq_class(mpq_class(random.below(7)) / 3 - 1); };
    for (Variable variable = 0; variable < table.variables(); ++variable) {
      weights.push_back({fraction(), fraction()});
      chances.push_back(random.below(9) / 8.0);
      odds.push_back({1 - chances.back(), chances.back()});
    }
    EXPECT_EQ(weighted_count(f, weights), weigh_each_member(table, weights));
    EXPECT_EQ(probability(f, chances), weigh_each_member(table, odds));
  });
}

TEST_P(Counts, KeepTinyChancesOverALongChain) {
  const Function some = at_least(manager(1000), natural_order(1000), 1);
  EXPECT_NEAR(probability(some, std::vector<double>(1000, 1e-30)), 1e-27, 1e-39);
}

TEST_P(Counts, RefuseBadWeights) {
  const Function f = manager(2).variable(0);
  EXPECT_REFUSED(probability(f, {0.5}), "per variable");
  EXPECT_REFUSED(probability(f, {0.5, 1.5}), "variable 1");
  EXPECT_REFUSED(probability(f, {std::nan(""), 0}), "variable 0");
  EXPECT_REFUSED(lightest(f, {1, 2, 3}), "per variable");
  EXPECT_REFUSED(heaviest(f, {1, HUGE_VAL}), "finite");
}

TEST_P(Counts, ComeFromAFoldWhoseCallsFollowTheNodes) {
  struct CountingCalls {
    std::size_t* calls;

    static mpz_class leaf(bool value) { return value ? 1 : 0; }
    [[nodiscard]] mpz_class prefix(LevelRun run, const mpz_class& below) const {
      ++*calls;
      using Values = LevelRun::Values;
      const mpz_class all = run.values == Values::zeros ? 1 : power_of_two(run.length());
      return below * (all - (run.values == Values::some_one ? 1 : 0));
    }
    static mpz_class merge(const mpz_class& lo, const mpz_class& hi) { return lo + hi; }
  };
  Random random(3);
  const Levelized model = random.chained_function(levelized_zero(natural_order(900)));
  const Function f = build(manager(900), model);
  std::size_t calls = 0;
  EXPECT_EQ(fold(f, CountingCalls{&calls}), model.count());
  EXPECT_LE(calls, 8 * f.node_count());
}

TEST_P(Counts, InFloatingPointStayWithinTheStatedBound) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    std::vector<LiteralWeights<double>> weights;
    for (Variable variable = 0; variable < table.variables(); ++variable) {
      weights.push_back({random.below(1000) / 7.0 - 50, random.below(1000) / 13.0});
    }
    mpq_class exact;
    mpq_class magnitude;
    for (const Mask mask : table.members()) {
      mpq_class term = 1;
      for (Variable variable = 0; variable < table.variables(); ++variable) {
        term *= (mask >> variable & 1U) != 0 ? weights[variable].if_one : weights[variable].if_zero;
      }
      exact += term;
      magnitude += abs(term);
    }
    EXPECT_LE(mpq_class(abs(weighted_count(f, weights) - exact)),
              mpq_class(magnitude * table.variables() * 0x1p-50));
  });
}

}  // namespace
}  // namespace chaindd::test
