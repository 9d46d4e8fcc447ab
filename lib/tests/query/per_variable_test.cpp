#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(CountsPerVariable);

PerVariable<mpz_class> credit_each_member(const Table& table,
                                          const std::vector<LiteralWeights<mpz_class>>& weights) {
  PerVariable<mpz_class> sums{0, std::vector<mpz_class>(table.variables())};
  for (const Mask mask : table.members()) {
    mpz_class product = 1;
    for (Variable variable = 0; variable < table.variables(); ++variable) {
      product *=
          ((mask >> variable) & 1U) != 0 ? weights[variable].if_one : weights[variable].if_zero;
    }
    sums.total += product;
    for (const Variable variable : set_of(mask)) {
      sums.if_one[variable] += product;
    }
  }
  return sums;
}

TEST_P(CountsPerVariable, AgreeWithTruthTables) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    std::vector<LiteralWeights<mpz_class>> weights(table.variables(), {1, 1});
    const PerVariable<mpz_class> plain = count_per_variable(f);
    EXPECT_EQ(plain.total, table.members().size());
    EXPECT_EQ(plain.if_one, credit_each_member(table, weights).if_one);

    for (LiteralWeights<mpz_class>& weight : weights) {
      weight = {mpz_class(random.below(7)) - 2, mpz_class(random.below(7)) - 2};
    }
    const PerVariable<mpz_class> weighted = weighted_count_per_variable(f, weights);
    const PerVariable<mpz_class> expected = credit_each_member(table, weights);
    EXPECT_EQ(weighted.total, expected.total);
    EXPECT_EQ(weighted.if_one, expected.if_one);
  });
}

TEST_P(CountsPerVariable, CrossLongChainsExactly) {
  for (const unsigned variables : {127, 128, 200}) {
    Random random(variables);
    const Order order = natural_order(variables);
    const Manager dd = manager_in(order);
    for (const Function& f :
         {dd.one(), build(dd, random.chained_function(levelized_zero(order)))}) {
      const PerVariable<mpz_class> counts = count_per_variable(f);
      EXPECT_EQ(counts.total, f.count());
      for (const Variable variable : order) {
        EXPECT_EQ(counts.if_one[variable], (f & dd.variable(variable)).count());
      }
    }
  }
}

TEST_P(CountsPerVariable, KeepATinyShareBesideALargeOne) {
  const Manager dd = manager(3);
  const Function f = (dd.variable(0) | dd.variable(1)) & ~dd.variable(2);
  const auto counts = weighted_count_per_variable<double>(f, {{1, 1}, {1, 1e-200}, {1, 1}});
  EXPECT_THAT(counts.if_one, testing::ElementsAre(1, testing::DoubleEq(2e-200), 0));
  EXPECT_TRUE(is_refused([&] { weighted_count_per_variable<double>(f, {}); }, "per variable"));
}

}  // namespace
}  // namespace chaindd::test
