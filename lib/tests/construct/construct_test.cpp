#include <rapidcheck.h>

#include <bit>

#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

constexpr unsigned few = 7;

bool holds(std::int64_t sum, Relation relation, std::int64_t bound) {
  return sum == bound || relation == (sum < bound ? Relation::at_most : Relation::at_least);
}

rc::Gen<Variable> some_variable() { return rc::gen::resize(100, rc::gen::inRange(0U, few)); }

CHAINDD_SUITE_OF_KINDS(Construction);

TEST_P(Construction, TakesSetsInAnyOrderAndWithRepeats) {
  const Manager dd = manager_in(Random(1).shuffled_order(few));
  EXPECT_TRUE(rc::check([&] {
    const auto set = rc::gen::resize(5, rc::gen::container<Set>(some_variable()));
    const auto sets = *rc::gen::container<std::vector<Set>>(set);
    const Table model(few, [&](Mask mask) { return std::ranges::count(sets, mask, mask_of) > 0; });
    RC_ASSERT(static_cast<bool>(is_canonical_form_of(from_sets(dd, sets), model)));
  }));
}

TEST_P(Construction, OfLinearConstraintsAgreesWithSums) {
  Random random(2);
  const Manager dd = manager_in(random.shuffled_order(few));
  EXPECT_TRUE(rc::check([&] {
    const auto number = rc::gen::inRange<std::int64_t>(-12, 13);
    const auto pairs = *rc::gen::container<std::vector<std::pair<Variable, std::int64_t>>>(
        rc::gen::pair(some_variable(), number));
    const std::int64_t bound = *number;
    std::vector<Term> terms;
    terms.reserve(pairs.size());
    for (const auto& [variable, weight] : pairs) {
      terms.push_back({variable, weight});
    }
    for (const Relation relation : {Relation::at_most, Relation::at_least, Relation::exactly}) {
      const Table model(few, [&](Mask mask) {
        std::int64_t sum = 0;
        for (const Term& term : terms) {
          sum += term.weight * ((mask >> term.variable) & 1U);
        }
        return holds(sum, relation, bound);
      });
      RC_ASSERT(static_cast<bool>(is_canonical_form_of(linear(dd, terms, relation, bound), model)));
      const Table family = random.table(dd.order());
      RC_ASSERT(static_cast<bool>(is_canonical_form_of(
          of_weight(build(dd, family), terms, relation, bound), family & model)));
    }
  }));
}

TEST_P(Construction, OfCardinalitiesCountsEachVariableOnce) {
  const Manager dd = manager_in(Random(3).shuffled_order(few));
  for (const Set& variables : {Set{}, Set{4}, Set{5, 0, 5, 2, 3}}) {
    for (const std::size_t count : {0UL, 1UL, 2UL, 4UL, 5UL, SIZE_MAX}) {
      const auto ones = [&](Mask mask) -> std::size_t {
        return std::popcount(mask & mask_of(variables));
      };
      const Table few_enough(few, [&](Mask mask) { return ones(mask) <= count; });
      const Table enough(few, [&](Mask mask) { return ones(mask) >= count; });
      EXPECT_TRUE(is_canonical_form_of(at_most(dd, variables, count), few_enough));
      EXPECT_TRUE(is_canonical_form_of(at_least(dd, variables, count), enough));
      EXPECT_TRUE(is_canonical_form_of(exactly(dd, variables, count), few_enough & enough));
    }
  }
}

TEST_P(Construction, OfLinearConstraintsFollowsTheResultNotTheWeights) {
  const Manager dd = manager(60);
  std::vector<Term> binary;
  for (Variable variable = 0; variable < 60; ++variable) {
    binary.push_back({variable, std::int64_t{1} << variable});
  }
  constexpr std::int64_t bound = 123'456'789'012'345'678;
  EXPECT_EQ(linear(dd, binary, Relation::at_most, bound).count(), bound + 1);
  EXPECT_EQ(linear(dd, binary, Relation::at_most, INT64_MAX), dd.one());
  EXPECT_EQ(linear(dd, binary, Relation::at_most, INT64_MIN), dd.zero());
  EXPECT_EQ(linear(dd, binary, Relation::at_least, INT64_MIN), dd.one());
  EXPECT_EQ(linear(dd, binary, Relation::exactly, INT64_MAX), dd.zero());
  EXPECT_REFUSED(linear(dd, {{0, INT64_MIN}}, Relation::at_most, 0), "2^60");
  binary.push_back({0, -2});
  EXPECT_REFUSED(linear(dd, binary, Relation::at_most, 0), "2^60");
}

TEST_P(Construction, StopsAtTheMemoryLimit) {
  Manager dd = manager(5000);
  Random random(4);
  std::vector<Term> knapsack;
  for (Variable variable = 0; variable < 100; ++variable) {
    knapsack.push_back({variable, random.below(1 << 30)});
  }
  dd.set_memory_limit(dd.statistics().total_bytes + (2 << 20));
  EXPECT_THROW(linear(dd, knapsack, Relation::exactly, std::int64_t{25} << 30), MemoryLimitError);
  EXPECT_THROW(of_size(dd.one(), 2500), MemoryLimitError);
  EXPECT_EQ(of_size(dd.variable(0), 1), from_sets(dd, {{0}}));
}

}  // namespace
}  // namespace chaindd::test
