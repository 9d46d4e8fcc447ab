#include "support/values.hpp"

#include <gmock/gmock.h>

#include "support/io.hpp"

namespace chaindd::harness {
namespace {

TEST(Values, RangesIncludeTheirEndsAndTakeSteps) {
  EXPECT_THAT(parse_integers("k", "3, 5..7,10..35:10", 1, 99),
              testing::ElementsAre(3, 5, 6, 7, 10, 20, 30));
}

TEST(Values, BadNumbersAndRangesAreRefused) {
  for (const char* text : {"", "0", "-1", "5..1", "1..", "..3", "1..5:0", "1..5:", "1,,2", "2x",
                           "1.5", "1:2..3", "99999999999999999999999", "1..9000000"}) {
    EXPECT_THROW(parse_integers("k", text, 1, 9'000'000), InputError) << text;
  }
}

TEST(Values, SizesArePowersOf1024) {
  EXPECT_EQ(parse_size("max-memory", "500M"), 500U << 20U);
  EXPECT_EQ(parse_size("max-memory", "1.5 GiB"), 3U << 29U);
  EXPECT_EQ(parse_size("max-memory", "64kb"), 65536U);
  for (const char* text : {"", "G", "8", "-1G", "0M", "1X", "infG", "nan", "1e30G"}) {
    EXPECT_THROW(parse_size("max-memory", text), InputError) << text;
  }
}

TEST(Values, KindsKeepTheirOrderWithoutRepeats) {
  EXPECT_THAT(parse_kinds("kind", "CZDD,bdd,czdd"), testing::ElementsAre(Kind::czdd, Kind::bdd));
  EXPECT_THAT(parse_kinds("kind", "all"), testing::ElementsAreArray(all_kinds));
}

}  // namespace
}  // namespace chaindd::harness
