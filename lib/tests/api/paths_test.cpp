#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Paths);

TEST_P(Paths, BranchOnTheFirstVariableOfTheSupport) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& /*random*/) {
    const std::optional<Branch> top = branch(f);
    const Set support = table.support();
    ASSERT_EQ(top.has_value(), !support.empty());
    if (top) {
      const auto level = [&](Variable variable) { return f.manager().level_of(variable); };
      EXPECT_EQ(top->variable, std::ranges::min(support, {}, level));
      EXPECT_TRUE(is_canonical_form_of(top->lo, restrict(table, {{top->variable, false}})));
      EXPECT_TRUE(is_canonical_form_of(top->hi, restrict(table, {{top->variable, true}})));
    }
  });
}

TEST_P(Paths, PickTheFirstSolutionAndCube) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& /*random*/) {
    const std::vector<Set> members = ascending_members(table, f.manager().order());
    EXPECT_EQ(pick_solution(f), members.empty() ? std::nullopt : std::optional(members.front()));
    EXPECT_EQ(pick_cube(f), members.empty() ? std::nullopt : std::optional(*cubes(f).begin()));
  });
}

}  // namespace
}  // namespace chaindd::test
