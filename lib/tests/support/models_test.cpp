#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

TEST(Models, AgreeWithEachOther) {
  for (unsigned seed = 0; seed < 80 / thinning; ++seed) {
    Random random(seed);
    const Levelized zero = levelized_zero(random.shuffled_order(1 + random.below(7)));
    const Levelized f = random.chained_function(zero);
    const Levelized g = random.chained_function(zero);
    const Levelized h = random.chained_function(zero);
    const Arguments with = random_arguments(random, zero.levels->order(), 4);
    EXPECT_EQ(f.support(), f.table().support());
    EXPECT_EQ(f.count(), f.table().members().size());
    for (std::size_t index = 0; index < calls<Table>().size(); ++index) {
      const Call<Table>& call = calls<Table>()[index];
      EXPECT_EQ(calls<Levelized>()[index].perform(f, g, h, with).table(),
                call.perform(f.table(), g.table(), h.table(), with))
          << call.name;
    }
  }
}

TEST(Models, GiveThePapersSizesForItsExample) {
  const std::vector<Mask> members{0b1000, 0b1100, 0b1010, 0b1110, 0b0001};
  const Table table(4, [&](Mask mask) { return std::ranges::count(members, mask) > 0; });
  const Levelized example = levelized(table, natural_order(4));
  EXPECT_EQ(canonical_size(example, Kind::bdd), 7U);
  EXPECT_EQ(canonical_size(example, Kind::cbdd), 5U);
  EXPECT_EQ(canonical_size(example, Kind::zdd), 6U);
  EXPECT_EQ(canonical_size(example, Kind::czdd), 4U);
}

TEST(Models, TellAWrongFunction) {
  const Manager dd(Kind::czdd, 2);
  EXPECT_TRUE(is_canonical_form_of(dd.variable(0), Table::numbered(2, 0b1010)));
  EXPECT_FALSE(is_canonical_form_of(dd.variable(1), Table::numbered(2, 0b1010)));
}

}  // namespace
}  // namespace chaindd::test
