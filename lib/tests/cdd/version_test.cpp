#include <fstream>
#include <sstream>

#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

// Files like this one are in users' hands: never make it again.
const char* const version_1_sample = CHAINDD_TESTS_FOLDER "/cdd/version-1.cdd";

TEST(CddVersion1, LoadsInEveryKind) {
  for (const Kind kind : all_kinds) {
    std::ifstream in(version_1_sample, std::ios::binary);
    const std::vector<Function> roots = read_cdd(in, kind);
    const Manager dd = roots.at(0).manager();
    const Function a = dd.variable("a");
    const Function size = dd.variable("größe");
    const Function any = a | dd.variable("b") | dd.variable("c") | size;
    EXPECT_EQ(roots, (std::vector{any, ~any, a ^ size}));
    EXPECT_EQ(dd.order(), (Order{2, 0, 3, 1}));
  }
}

TEST(CddVersion1, IsWrittenByteForByte) {
  std::stringstream sample;
  sample << std::ifstream(version_1_sample, std::ios::binary).rdbuf();
  std::ostringstream again;
  write_cdd(again, read_cdd(sample, Kind::cbdd_ce), {"any", "none", "mixed"});
  EXPECT_EQ(again.str(), sample.str());
}

}  // namespace
}  // namespace chaindd::test
