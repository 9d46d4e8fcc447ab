#include "program/outputs.hpp"
#include "truth.hpp"

namespace chaindd::io::test {
namespace {

// Variable 2 is on top and variable 0 at the bottom; variable 1 is not in the support.
std::string dddmp_with(const std::string& nodes, const std::string& fields = "", int count = 3) {
  const std::string last = std::to_string(count);
  return "# made up\n.ver DDDMP-2.0\n.nnodes " + last + "\n.nvars 3\n.nsuppvars 2\n" + fields +
         ".ids 0 2\n.permids 2 0\n.nroots 2\n.rootids " + last + " -" + last + "\n.nodes\n" + nodes;
}

const std::string dddmp_nodes = "1 T 1 0 0\n2 0 1 1 -1\n3 2 0 2 -1\n.end";

TEST(Dddmp, GoesByTheColumnsThatAreThere) {
  const std::string both = "00000101 11111010";
  expect_truths("dddmp",
                {{dddmp_with(dddmp_nodes, ".varinfo 4\n"), both},
                 {dddmp_with("1 1 0 0\n2 1 1 -1\n3 0 2 -1\n.end", ".varinfo 0\n"), both},
                 {dddmp_with("1 T 1 0 0\n2 a 1 1 -1\n3 c 0 2 -1\n.end", ".varinfo 3\n"), both},
                 {dddmp_with("1 F 0 0\n2 T 0 0\n3 1 2 1\n4 0 3 1\n.end", "", 4), both},
                 {dddmp_with(std::string("\0\0\x64\x7C.end\n", 9), ".mode B\n"), both}});
}

TEST(Dddmp, KeepsNamesAndOrder) {
  const auto names = [](const std::string& fields) {
    return parsed("dddmp", dddmp_with(dddmp_nodes, fields)).variable_names;
  };
  EXPECT_EQ(parsed("dddmp", dddmp_with(dddmp_nodes)).order, (std::vector<Variable>{2, 1, 0}));
  EXPECT_EQ(names(".varnames a c\n"), (Strings{"a", "x1", "c"}));
  EXPECT_EQ(names(".varnames a b c\n"), (Strings{"a", "b", "c"}));
  EXPECT_EQ(names(".suppvarnames a c\n.orderedvarnames c b\n a\n"), (Strings{"a", "b", "c"}));
}

TEST(Dddmp, LetsOneRootBeChosen) {
  Workload workload = parsed("dddmp", dddmp_with(dddmp_nodes, ".rootnames yes no\n"));
  select_outputs(workload, {"no"});
  EXPECT_EQ(truth_of(workload, Kind::czdd), "11111010");
}

TEST(Dddmp, RefusesBrokenFiles) {
  expect_refusals("dddmp",
                  {{"", "before the line .nodes"},
                   {".nnodes 1\n.nvars 3000000000\n.nodes", "in:2: the number of .nvars"},
                   {dddmp_with("1 T 1 0 0\n2 0 1 1 -1\n3 2 0 2 -1"), "expected .end"},
                   {dddmp_with("1 T 1 0 0\n.end"), "node 2 of 3 is missing"},
                   {dddmp_with("1 T 1 0 0\n2 0 1 3 -1"), "in:12: node 2 has a child that is not"},
                   {dddmp_with("1 T 1 0 0\n2 0 0 1 -1\n3 2 1 2 -1"), "not above its children"},
                   {dddmp_with("1 T 2.5 0 0"), "the leaf '2.5'"},
                   {dddmp_with(std::string("\0\0\x64", 3), ".mode B\n"), "node 3 is cut short"}});
}

}  // namespace
}  // namespace chaindd::io::test
