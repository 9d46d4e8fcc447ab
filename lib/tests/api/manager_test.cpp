#include <future>
#include <unordered_set>

#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Managers);

TEST_P(Managers, KnowTheirKindByName) {
  EXPECT_EQ(parse_kind(to_string(manager(1).kind())), GetParam());
  EXPECT_EQ(parse_kind("add"), std::nullopt);
}

TEST_P(Managers, NameTheirVariables) {
  Manager dd(GetParam(), std::vector<std::string>{"a", "x\"<1>\\", "größe"});
  EXPECT_EQ(dd.variable("größe"), dd.variable(2));
  EXPECT_EQ(dd.name(1), "x\"<1>\\");
  EXPECT_EQ(dd.add_variables(1, NewVariables::free), 3U);
  EXPECT_EQ(dd.name(3), "x3");
  EXPECT_EQ(dd.find_variable("x3"), 3U);
  EXPECT_EQ(dd.add_variable("last", NewVariables::absent), 4U);
  dd.set_name(0, "first");
  EXPECT_EQ(dd.find_variable("first"), 0U);
  EXPECT_EQ(dd.find_variable("a"), std::nullopt);
}

TEST_P(Managers, MakeCubes) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    const Mask ones = random.below(table.size()) & random.below(table.size());
    const Mask zeros = random.below(table.size()) & (random.below(8) == 0 ? ~0U : ~ones);
    Cube cube;
    for (const Variable variable : set_of(ones | zeros)) {
      cube.insert(cube.begin(), 2, {variable, ((ones >> variable) & 1U) != 0});
    }
    for (const Variable variable : set_of(zeros)) {
      cube.push_back({variable, false});
    }
    const Table model(table.variables(),
                      [&](Mask mask) { return (mask & ones) == ones && (mask & zeros) == 0; });
    EXPECT_TRUE(is_canonical_form_of(f.manager().cube(cube), model));
  });
}

void check_added_variables(Kind kind, NewVariables meaning) {
  for_random_functions(kind, [&](const Function& f, const Table& table, Random& random) {
    Manager dd = f.manager();
    const Function negation = ~f;
    const std::size_t hash = std::hash<Function>()(f);
    const unsigned added = 1 + random.below(2);
    EXPECT_EQ(dd.add_variables(added, meaning), table.variables());
    const auto widened = [&](const Table& old) {
      return Table(old.variables() + added, [&](Mask mask) {
        return old[mask % old.size()] && (meaning == NewVariables::free || mask < old.size());
      });
    };
    EXPECT_TRUE(is_canonical_form_of(f, widened(table)));
    EXPECT_TRUE(is_canonical_form_of(negation, widened(~table)));
    EXPECT_TRUE(is_canonical_form_of(~f, ~widened(table)));
    EXPECT_EQ(f, build(dd, widened(table)));
    EXPECT_EQ(std::hash<Function>()(f), hash);
    EXPECT_EQ(dd.one().count(), table.size() << added);
  });
}

TEST_P(Managers, AddFreeVariables) { check_added_variables(GetParam(), NewVariables::free); }
TEST_P(Managers, AddAbsentVariables) { check_added_variables(GetParam(), NewVariables::absent); }

TEST_P(Managers, CollectGarbageAndKeepHandlesAndHashes) {
  Manager dd = manager(20);
  Function garbage = equal_halves(dd, 10);
  const Function kept = dd.variable(3) ^ dd.variable(17);
  const std::unordered_set<Function> functions{kept};
  const Statistics before = dd.statistics();
  EXPECT_GE(before.stored_nodes + 2, garbage.node_count());
  garbage = Function();
  dd.collect();
  const Statistics after = dd.statistics();
  EXPECT_LT(after.stored_nodes, 500U);
  EXPECT_GT(after.collections, before.collections);
  EXPECT_GE(after.peak_stored_nodes, before.stored_nodes);
  EXPECT_GE(after.peak_total_bytes, before.total_bytes);
  EXPECT_GE(after.total_bytes, after.node_bytes + after.table_bytes);
  EXPECT_GT(after.operations, 1000U);
  EXPECT_TRUE(functions.contains(dd.variable(17) ^ dd.variable(3)));
}

TEST_P(Managers, CountSharedNodesOnce) {
  for_random_functions(GetParam(), [](const Function& f, const Table&, Random& random) {
    const Function g = build(f.manager(), random.table(f.manager().order()));
    const std::vector<Function> both{f, g, f};
    const Diagram diagram(both);
    std::unordered_set<bool> leaves;
    const auto reach = [&](Edge edge) {
      if (edge.is_leaf()) {
        leaves.insert(edge.leaf_value());
      }
    };
    std::ranges::for_each(diagram.roots(), reach);
    for (const Node& node : diagram.nodes()) {
      reach(node.lo);
      reach(node.hi);
      EXPECT_EQ(std::ranges::count(diagram.nodes(), node), 1);
    }
    EXPECT_EQ(node_count(both), diagram.nodes().size() + leaves.size());
    EXPECT_EQ(f.manager().import(diagram), both);
  });
}

TEST_P(Managers, AssignInPlace) {
  const Manager dd = manager(2);
  const Function a = dd.variable(0);
  const Function b = dd.variable(1);
  Function f = a;
  EXPECT_EQ(f |= b, a | b);
  EXPECT_EQ(f ^= a, b - a);
  EXPECT_EQ(f &= f, b - a);
  EXPECT_EQ(f -= b, dd.zero());
  EXPECT_EQ(a, dd.variable(0));
}

TEST_P(Managers, GiveOneDiagramWithAnyNumberOfThreads) {
  const Diagram alone(equal_halves(manager(24), 12));
  for (const unsigned threads : {2, 5}) {
    Manager dd = make_manager(GetParam(), natural_order(24), Path::threads);
    dd.set_threads(threads);
    const Function f = equal_halves(dd, 12);
    dd.collect();
    EXPECT_EQ(Diagram(f), alone);
  }
}

TEST(Threads, ThatMakeTheSameNodesAtOnceGetOneOfEach) {
  constexpr Variable half = 13;
  Manager dd(Kind::bdd, 2 * half + 2);
  const Function top = dd.variable(0);
  const Function last = dd.variable(2 * half + 1);
  std::array<Function, 2> parities{dd.zero(), dd.zero()};
  for (Variable i = 1; i <= half; ++i) {
    parities.at(i % 2) ^= dd.variable(i) & dd.variable(i + half);
  }
  // Both branches of the top variable give the same result, from different operands.
  const Function f = parities[0] ^ (top & last);
  const Function g = parities[1] ^ (top & last);
  const Diagram alone(parities[0] ^ parities[1]);
  dd.set_threads(2);
  internal::tuning(dd).parallel_threshold = 1;
  for (unsigned round = 0; round < 80 / thinning; ++round) {
    dd.collect();
    ASSERT_TRUE(Diagram(f ^ g) == alone) << round;
  }
}

TEST(Tuning, TakesNamedNumbersWithinTheirRanges) {
  using internal::Tuning;
  const Tuning tuning = Tuning::with("depth_first_budget=7,garbage_percent=25");
  EXPECT_EQ(tuning.depth_first_budget, 7U);
  EXPECT_EQ(tuning.garbage_percent, 25U);
  EXPECT_EQ(tuning.largest_cache, Tuning().largest_cache);
  EXPECT_REFUSED(Tuning::with("budget=7"), "no number is called 'budget'");
  for (const char* wrong : {"garbage_percent", "garbage_percent=0", "garbage_percent=5x"}) {
    EXPECT_REFUSED(Tuning::with(wrong), "from 1 to 1000");
  }
}

TEST_P(Managers, WorkSideBySideInSeparateThreads) {
  std::vector<mpz_class> counts(4);
  {
    std::vector<std::future<void>> threads;
    threads.reserve(counts.size());
    for (mpz_class& count : counts) {
      threads.push_back(std::async(std::launch::async,
                                   [&count] { count = equal_halves(manager(24), 12).count(); }));
    }
  }
  EXPECT_THAT(counts, testing::Each(4096));
}

}  // namespace
}  // namespace chaindd::test
