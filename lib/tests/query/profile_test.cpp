#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Profiles);

TEST_P(Profiles, CountTheNodesOfACopy) {
  for_random_functions(GetParam(), [](const Function& f, const Table& /*table*/, Random&) {
    const std::array functions{f, ~f};
    const ChainProfile stored = chain_profile(functions);
    const ChainProfile copied = chain_profile(Diagram(functions));
    EXPECT_EQ(std::tie(stored.nodes, stored.chains, stored.lengths),
              std::tie(copied.nodes, copied.chains, copied.lengths));
  });
}

TEST(Profile, OfThePapersExample) {
  const Manager dd(Kind::cbdd, 4);
  const Function s = from_sets(dd, {{3}, {2, 3}, {1, 3}, {1, 2, 3}, {0}});
  EXPECT_THAT(profile(s), testing::ElementsAre(1, 1, 0, 1));
  EXPECT_THAT(profile(Manager(Kind::bdd, 4).import(s)), testing::ElementsAre(1, 1, 1, 2));
  EXPECT_THAT(chain_profile({&s, 1}).lengths, testing::ElementsAre(testing::Pair(3, 1)));
  EXPECT_REFUSED(profile(Function()), "empty");
}

}  // namespace
}  // namespace chaindd::test
