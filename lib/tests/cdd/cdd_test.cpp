#include <sstream>

#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

std::string cdd_of(const std::vector<Function>& roots, const std::vector<std::string>& names = {}) {
  std::ostringstream out;
  write_cdd(out, roots, names);
  return out.str();
}

SavedDiagram from_cdd(const std::string& bytes) {
  std::istringstream in(bytes);
  return read_cdd(in);
}

CHAINDD_SUITE_OF_KINDS(Cdd);

TEST_P(Cdd, LoadsIntoEveryKindAndOrder) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    const SavedDiagram saved = from_cdd(cdd_of({f, ~f}));
    EXPECT_EQ(saved.diagram, Diagram(std::vector{f, ~f}));
    const Manager other = make_manager(all_kinds[random.below(all_kinds.size())],
                                       random.shuffled_order(table.variables()));
    const std::vector<Function> roots = other.import(saved.diagram);
    EXPECT_TRUE(is_canonical_form_of(roots.at(0), table));
    EXPECT_TRUE(is_canonical_form_of(roots.at(1), ~table));
  });
}

TEST_P(Cdd, KeepsNamesAndOrderAndCanFollowAnother) {
  Manager dd = manager_in({2, 0, 1});
  dd.set_name(1, "größe \n");
  const std::string bytes = cdd_of({dd.variable(1) - dd.variable(2)}, {"f"});
  std::istringstream in(bytes + bytes);
  EXPECT_EQ(read_cdd(in).root_names, std::vector<std::string>{"f"});
  const Function f = read_cdd(in, Kind::czdd).at(0);
  EXPECT_EQ(f.manager().order(), dd.order());
  EXPECT_EQ(f, f.manager().variable("größe \n") - f.manager().variable(2));
  EXPECT_REFUSED(cdd_of({f}, {"f", "g"}), "one per variable or root");
}

TEST_P(Cdd, RefusesEveryCutAndEveryChangedByte) {
  const std::string bytes = cdd_of({equal_halves(manager(4), 2)}, {"f"});
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    EXPECT_THROW(from_cdd(bytes.substr(0, i)), FormatError) << i;
    for (const unsigned change : {0x01U, 0x10U, 0x80U, 0xFFU}) {
      std::string damaged = bytes;
      damaged[i] = static_cast<char>(damaged[i] ^ change);
      EXPECT_THROW(from_cdd(damaged), FormatError) << i;
    }
  }
}

TEST(CddFile, KeepsChainsCompressed) {
  Builder builder(Kind::cbdd, 1'000'000);
  const Edge any = builder.chain(0, 999'999, builder.leaf(false), builder.leaf(true));
  const SavedDiagram saved{builder.finish({any})};
  std::ostringstream out;
  write_cdd(out, saved);
  EXPECT_LT(out.str().size(), 50U);
  EXPECT_EQ(from_cdd(out.str()), saved);
}

TEST(CddFile, ReportsAStreamThatFails) {
  std::ostream nowhere(nullptr);
  EXPECT_THROW(write_cdd(nowhere, std::vector{Manager(Kind::bdd).one()}), Error);
}

}  // namespace
}  // namespace chaindd::test
