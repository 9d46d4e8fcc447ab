#include "support/fixtures.hpp"

// Clang before 16 cannot compile the views of libstdc++.
#if !defined(__clang__) || __clang_major__ >= 16
#include <ranges>
#define CHAINDD_HAS_VIEWS
#endif

namespace chaindd::test {
namespace {

static_assert(std::ranges::input_range<Sequence<Set>>);

/// The paths of the BDD, lo first.
void append_paths(const Table& table, std::span<const Variable> order, Cube path,
                  std::vector<Cube>& paths) {
  if (order.empty()) {
    if (table[0]) {
      std::ranges::sort(path, {}, &Literal::variable);
      paths.push_back(path);
    }
    return;
  }
  const Table lo = restrict(table, {{order.front(), false}});
  const Table hi = restrict(table, {{order.front(), true}});
  if (lo != hi) {
    path.push_back({order.front(), false});
    append_paths(lo, order.subspan(1), path, paths);
    path.back().value = true;
  }
  append_paths(hi, order.subspan(1), path, paths);
}

CHAINDD_SUITE_OF_KINDS(Enumeration);

TEST_P(Enumeration, ListsSolutionsInAscendingOrder) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random&) {
    EXPECT_EQ(to_sets(f), ascending_members(table, f.manager().order()));
  });
}

TEST_P(Enumeration, ListsThePathsOfTheBddAsCubes) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random&) {
    std::vector<Cube> expected;
    append_paths(table, f.manager().order(), {}, expected);
    std::vector<Cube> listed;
    std::ranges::copy(cubes(f), std::back_inserter(listed));
    EXPECT_EQ(listed, expected);
  });
}

TEST_P(Enumeration, IsLazyRepeatableAndIndependentOfTheManager) {
  const Sequence<Set> all = solutions(manager(500).variable(0));
  auto next = all.begin();
  EXPECT_EQ(*++next, (Set{0, 499}));
  EXPECT_EQ(*all.begin(), Set{0});
  EXPECT_EQ(*++next, (Set{0, 498}));
  EXPECT_REFUSED(to_sets(manager(500).one()), "too many");
#ifdef CHAINDD_HAS_VIEWS
  EXPECT_EQ(std::ranges::distance(solutions(manager(500).one()) | std::views::take(7)), 7);
#endif
}

}  // namespace
}  // namespace chaindd::test
