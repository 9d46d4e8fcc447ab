#include "sketch/chains.hpp"

#include <gmock/gmock.h>

#include <chaindd/chaindd.hpp>

#include "sketch/levelized.hpp"

namespace chaindd::viz {
namespace {

using testing::ElementsAre;

/// The paper's S.
Diagram set_s(Kind kind) {
  const Manager dd(kind, 4);
  return Diagram(dd.cube({{0, false}, {3, true}}) |
                 dd.cube({{0, true}, {1, false}, {2, false}, {3, false}}));
}

std::vector<Chain> chains_in(const Diagram& diagram) {
  return find_chains(diagram.nodes(), diagram.kind());
}

constexpr Chain none = Chain::none;
constexpr Chain zero = Chain::zero;
constexpr Chain dont_care = Chain::dont_care;

// Nodes come in the order c, b, a, f, e, d, root, as far as a kind has them.
TEST(Chains, AreThoseThatThePaperNames) {
  EXPECT_THAT(find_chains(levelize(set_s(Kind::bdd)).nodes, std::nullopt),
              ElementsAre(none, dont_care, dont_care, zero, zero, zero, none));
  EXPECT_THAT(chains_in(set_s(Kind::bdd)), ElementsAre(none, zero, zero, zero, none));
  EXPECT_THAT(chains_in(set_s(Kind::zdd)), ElementsAre(none, dont_care, dont_care, none));
  EXPECT_THAT(chains_in(set_s(Kind::cbdd)), ElementsAre(none, zero, none));
  EXPECT_THAT(chains_in(set_s(Kind::czdd)), ElementsAre(dont_care, none));
}

TEST(Chains, AreFoundExactlyWhereTheChainedKindDiffers) {
  for (const auto& [plain, chained] :
       {std::pair(Kind::bdd, Kind::cbdd), {Kind::zdd, Kind::czdd}, {Kind::bdd_ce, Kind::cbdd_ce}}) {
    const Manager dd(plain, 3);
    for (unsigned table = 0; table < 256; ++table) {
      Function f = dd.zero();
      for (unsigned m = 0; m < 8; ++m) {
        if (((table >> m) & 1U) != 0) {
          f |= dd.cube({{0, m % 2 == 1}, {1, m / 2 % 2 == 1}, {2, m >= 4}});
        }
      }
      const auto is_tinted = [](Chain chain) { return chain != none; };
      EXPECT_EQ(std::ranges::any_of(chains_in(Diagram(f)), is_tinted),
                Diagram(Manager(chained, 3).import(f)).nodes() != Diagram(f).nodes())
          << to_string(plain) << ' ' << table;
    }
  }
}

}  // namespace
}  // namespace chaindd::viz
