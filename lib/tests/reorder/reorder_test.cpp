#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "api/tuning.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Reordering);

/// The same functions, built in a new manager that has had this one's order from the start.
Diagram afresh(const Manager& manager, const std::vector<Function>& functions) {
  return Diagram(make_manager(manager.kind(), manager.order()).import(Diagram(functions)));
}

/// One variable of each pair (i, i + pairs) must be next to the other, or the size is exponential.
Function some_pair(const Manager& manager, Variable pairs) {
  Function f = manager.zero();
  for (Variable variable = 0; variable < pairs; ++variable) {
    f |= manager.variable(variable) & manager.variable(variable + pairs);
  }
  return f;
}

TEST_P(Reordering, EverySwapKeepsFunctionsAndGivesTheCanonicalForm) {
  Random random(7);
  for (unsigned round = 0; round < 160 / thinning; ++round) {
    Order order = random.shuffled_order(2 + random.below(8));
    Manager dd = manager_in(order);
    const std::vector<Table> tables{random.table(order), random.table(order), random.table(order)};
    const std::vector<Function> functions{build(dd, tables[0]), build(dd, tables[1]),
                                          build(dd, tables[2])};
    for (unsigned swap = 0; swap < 8; ++swap) {
      const unsigned level = random.below(order.size() - 1);
      std::swap(order[level], order[level + 1]);
      dd.set_order(order);
      for (std::size_t i = 0; i < tables.size(); ++i) {
        ASSERT_TRUE(is_canonical_form_of(functions[i], tables[i]));
        ASSERT_EQ(functions[i], build(dd, tables[i]));
      }
    }
    dd.set_order(random.shuffled_order(order.size()));
    ASSERT_TRUE(is_canonical_form_of(functions[0] ^ functions[1], tables[0] ^ tables[1]));
  }
}

TEST_P(Reordering, SwapsInsideLongChainsGiveTheDiagramBuiltAfresh) {
  Random random(8);
  for (unsigned round = 0; round < 40 / thinning; ++round) {
    Order order = natural_order(60);
    Manager dd = manager_in(order);
    const Levelized like = levelized_zero(order);
    const std::vector<Function> functions{build(dd, random.chained_function(like)),
                                          build(dd, random.chained_function(like))};
    const Diagram before(functions);
    for (unsigned move = 0; move < 6; ++move) {
      std::swap(order[random.below(order.size())], order[random.below(order.size())]);
      dd.set_order(order);
      ASSERT_TRUE(Diagram(functions) == Diagram(make_manager(dd.kind(), order).import(before)));
    }
  }
}

TEST_P(Reordering, SiftingNeverGrowsAndLeavesNoGarbage) {
  Random random(9);
  for (unsigned round = 0; round < 200 / thinning; ++round) {
    const Order order = random.shuffled_order(1 + random.below(10));
    Manager dd = manager_in(order);
    const std::vector<Table> tables{random.table(order), random.table(order)};
    const std::vector<Function> functions{build(dd, tables[0]), build(dd, tables[1])};
    const std::size_t before = node_count(functions);
    dd.sift();
    EXPECT_LE(node_count(functions), before);
    EXPECT_EQ(dd.statistics().stored_nodes, Diagram(functions).nodes().size() + 1);
    ASSERT_TRUE(is_canonical_form_of(functions[0], tables[0]));
    ASSERT_TRUE(is_canonical_form_of(functions[1], tables[1]));
  }
}

TEST_P(Reordering, SiftingBringsPairsTogether) {
  Manager dd = manager(20);
  const Function f = some_pair(dd, 10);
  const std::unordered_set<Function> known{f};
  const mpz_class count = f.count();
  ASSERT_GT(f.node_count(), 1000U);
  dd.sift();
  EXPECT_LT(f.node_count(), 64U);
  EXPECT_EQ(f.count(), count);
  EXPECT_TRUE(known.contains(some_pair(dd, 10)));
  EXPECT_TRUE(Diagram(f) == afresh(dd, {f}));
}

TEST_P(Reordering, GroupsMoveAsOne) {
  Manager dd = manager(16);
  for (Variable first = 0; first < 16; first += 2) {
    dd.group({first, first + 1});
  }
  const Function f = some_pair(dd, 8);
  const std::size_t before = f.node_count();
  dd.sift();
  EXPECT_LT(f.node_count(), before / 4);
  for (Variable first = 0; first < 16; first += 2) {
    EXPECT_EQ(dd.level_of(first) + 1, dd.level_of(first + 1));
  }
}

TEST_P(Reordering, GroupsMustBeAdjacentAndApartUntilAnOrderTearsThem) {
  Manager dd = manager(4);
  EXPECT_REFUSED(dd.group({0, 2}), "adjacent");
  dd.group({0, 1});
  EXPECT_REFUSED(dd.group({1, 2}), "already in a group");
  dd.set_order({0, 2, 1, 3});
  EXPECT_NO_THROW(dd.group({1, 2}));
}

TEST_P(Reordering, AutomaticReorderingBuildsWhatWouldNotFit) {
  Manager dd = manager(80);
  dd.set_memory_limit(std::size_t{32} << 20U);
  dd.set_auto_reorder(true);
  const Function f = some_pair(dd, 40);
  mpz_class no_pair;
  mpz_ui_pow_ui(no_pair.get_mpz_t(), 3, 40);
  EXPECT_EQ(f.count(), power_of_two(80) - no_pair);
  EXPECT_GT(dd.statistics().reorderings, 0U);
}

TEST_P(Reordering, APauseDoesNotMakeAutomaticReorderingStartOver) {
  Manager dd = manager(24);
  for (Variable variable = 0; variable < 24; variable += 12) {
    Set half(12);
    std::iota(half.begin(), half.end(), variable);
    dd.group(half);  // So the function stays large.
  }
  const Function f = some_pair(dd, 12);
  for (int pause = 0; pause < 10; ++pause) {
    dd.set_auto_reorder(true);
    EXPECT_EQ(f & dd.variable(0), f - ~dd.variable(0));
    dd.set_auto_reorder(false);
  }
  EXPECT_EQ(dd.statistics().reorderings, 1U);
}

TEST_P(Reordering, AnOperationThatBlowsUpIsInterruptedAndRetried) {
  constexpr Variable pairs = 22;
  Manager dd = manager(2 * pairs);
  std::array halves{dd.zero(), dd.zero()};
  for (Variable variable = 0; variable < pairs; ++variable) {
    halves.at(variable % 2) |= dd.variable(variable) & dd.variable(variable + pairs);
  }
  dd.collect();
  dd.set_auto_reorder(true);
  // The operands are small enough to start with; their union has 2^23 nodes in this order.
  const Function f = halves[0] | halves[1];
  EXPECT_LT(dd.statistics().peak_stored_nodes, 1U << 21U);
  EXPECT_EQ(f, some_pair(dd, pairs));
}

TEST_P(Reordering, AFailureInTheMiddleChangesNothing) {
  Manager dd = manager(12);
  const Function f = some_pair(dd, 6);
  const Diagram before(f);
  std::int64_t failures = 0;
  for (bool done = false; !done;) {
    internal::tuning(dd).allocations_until_failure = failures;
    try {
      dd.sift();
      done = true;
    } catch (const std::bad_alloc&) {
      ++failures;
      ASSERT_TRUE(Diagram(f) == before);
      ASSERT_EQ(f, some_pair(dd, 6));
    }
  }
  EXPECT_GT(failures, 10);
  EXPECT_LT(f.node_count(), before.nodes().size() / 2);
}

TEST_P(Reordering, LimitsStopSifting) {
  Manager dd = manager(28);
  const Function f = some_pair(dd, 14);
  const Diagram before(f);
  dd.cancel();
  EXPECT_THROW(dd.sift(), CancelledError);
  dd.collect();
  dd.set_memory_limit(dd.statistics().total_bytes + 1000);
  EXPECT_THROW(dd.sift(), MemoryLimitError);
  EXPECT_TRUE(Diagram(f) == before);
}

TEST_P(Reordering, ReversesManyVariablesWithoutSwappingEachPair) {
  constexpr Variable count = 100'000;
  Manager dd = manager(count);
  const Function f = dd.variable(3) - dd.variable(count - 2);
  Order reversed = natural_order(count);
  std::ranges::reverse(reversed);
  dd.set_order(reversed);
  EXPECT_EQ(dd.level_of(0), count - 1);
  EXPECT_EQ(f, dd.cube({{3, true}, {count - 2, false}}));
}

}  // namespace
}  // namespace chaindd::test
