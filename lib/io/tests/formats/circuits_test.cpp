#include "truth.hpp"

namespace chaindd::io::test {
namespace {

using testing::HasSubstr;
using namespace std::string_literals;

TEST(Isc, ReadsBranchesAndInputsThatAreOutputs) {
  expect_truths("isc", {{"1 a inpt 0 0\n2 b inpt 1 0\n3 c not 0 1\n2", "0101 1100"},
                        {"3 c nor 0 2\n9\n2\n1 a INPT 1 0\n9 x FROM a\n2 b inpt 1 0", "1000"}});
}

TEST(Isc, RefusesBrokenFiles) {
  expect_refusals("isc", {{"* nothing", "in:1: the file has no gates"},
                          {"1 a inpt 1 0", "in:1: signal 'a' has fanout 1 but feeds 0"},
                          {"1 a inpt 1 0\n2 b and 0 2\n1", "gate 'b' has fanin 2 but lists 1"},
                          {"1 a inpt 0 0\n1 b inpt 0 0", "in:2: signal 'b' has address 1"},
                          {"1 a not 0 1\n7", "address 7 is used but never defined"},
                          {"1 a not 1 1\n1", "'a' depends on itself"},
                          {"1 a from b", "has no stem"},
                          {"1 a mux 0 1\n1", "unknown gate type 'mux'"}});
}

TEST(Bench, ReadsEveryGate) {
  const std::string head = "INPUT(a[3])\nOUTPUT(f)\ninput( 17 )\n";
  expect_truths("bench", {{head + "f = NAND(a[3], 17)", "1110"},
                          {head + "f=nor(a[3],17)", "1000"},
                          {head + "f = XNOR(a[3], 17, 17)", "1010"},
                          {head + "f = OR(a[3],\n 17) # two lines", "0111"},
                          {head + "f = BUF(g)\ng = BUFF(h)\nh = NOT(17)", "1100"},
                          {head + "f = vdd", "1111"},
                          {head + "f = GND()", "0000"},
                          {head + "f = AND(17, vdd)", "0011"},
                          {head + "f = LUT 0x2 (a[3], 17)", "0100"},
                          {head + "f = LUT 0XA (17)", "0011"},
                          {head + "f = LUT 0x8 (a[3], 17, c)\nINPUT(c)", "00010000"},
                          {"INPUT(1G(0))\nOUTPUT(2G(1))\n2G(1) = NOT(1G(0))", "10"}});
}

TEST(Bench, CutsAtFlipFlops) {
  const Workload workload = parsed("bench", "q = DFF(d)\nd = AND(a, q)\nINPUT(a)\nOUTPUT(q)");
  EXPECT_EQ(workload.variable_names, (Strings{"a", "q"}));
  EXPECT_EQ(workload.output_names, (Strings{"q", "d"}));
  EXPECT_EQ(truth_of(workload), "0011 0001");
}

TEST(Bench, RefusesBrokenFiles) {
  expect_refusals("bench", {{"", "no inputs"},
                            {"\nOUTPUT(f)", "in:2: signal 'f' is used but never defined"},
                            {"INPUT(a)\na = vdd", "in:2: signal 'a' is defined twice"},
                            {"f = NOT(g)\ng = NOT(f)", "'f' depends on itself"},
                            {"INPUT(a)\nf = NOT(a, a)", "cannot have 2 inputs"},
                            {"INPUT(a)\nf = AND(a,\ng = NOT(a)", "in:2: a closing bracket"},
                            {"INPUT(a)\nf = LUT 0x8 (a)", "too large for 1 inputs"},
                            {"INPUT(a)\nf = LUT 8 (a)", "such as 0x8"},
                            {"p cnf 1 1", "expected INPUT(name)"}});
}

TEST(Blif, ReadsCovers) {
  const std::string head = ".model m\n.inputs a \\\n b\n.outputs f\n.wire_load_slope 0.0\n";
  expect_truths("blif",
                {{head + ".names a b f\n1- 1\n-1 1\n.end", "0111"},
                 {head + ".names a b f\n10 0", "1011"},
                 {head + ".names f", "0000"},
                 {head + ".names f\n1", "1111"},
                 {head + ".names f\n0", "0000"},
                 {head + ".names a b f", "0000"},
                 {head + ".NAMES a a b f\n10- 1\n111 1", "0001"},
                 {head + ".conn b f", "0011"},
                 {".inputs a\n.outputs q\n.latch d q re clk 0\n.names a d\n0 1", "0011 1010"}});
}

TEST(Blif, IgnoresExternalDontCaresWithANote) {
  const std::string text = ".inputs a\n.outputs f\n.names a f\n1 1\n.exdc\n.names a f\n0 1\n.end";
  EXPECT_EQ(truth("blif", text), "01");
  EXPECT_THAT(notes_on("blif", text), HasSubstr("in:5: the external don't-cares"));
}

TEST(Blif, CopiesModelsWithSignalsOfTheirOwn) {
  EXPECT_EQ(truth("blif",
                  ".model top\n.inputs a b\n.outputs f g\n"
                  ".subckt cell x=a y=b z=f\n.subckt cell y=a x=b z=g\n.end\n"
                  ".model cell\n.inputs x y unused\n.outputs z f\n"
                  ".names y f\n0 1\n.names x f z\n11 1\n.end"),
            "0100 0010");
}

TEST(Blif, RefusesBrokenFiles) {
  std::string doubling;
  std::string deep;
  for (int i = 0; i < 1200; ++i) {
    const std::string model = ".model m" + std::to_string(i) + "\n";
    const std::string call = ".subckt m" + std::to_string(i + 1) + "\n";
    doubling += i < 70 ? model + repeated(call, 2) : "";
    deep += model + call;
  }
  expect_refusals("blif", {{"", "no model"},
                           {".inputs a\n.names a f\n1 1\n0 0", "in:4: the cover mixes"},
                           {".inputs a\n.names a f\n11 1", "in:3: expected a row of 1 inputs"},
                           {".outputs f", "'f' is used but never defined"},
                           {".gate nand2 a=x", ".gate needs another file"},
                           {".model m\n.end\n.names f", "after .end"},
                           {".model m\n.subckt n", "'n' is not in this file"},
                           {".model m\n.subckt n q=a\n.model n", "has no port 'q'"},
                           {".model m\n.subckt n\n.model n\n.subckt m", "in:4: model 'm' includes"},
                           {doubling + ".model m70", "past the limit"},
                           {deep + ".model m1200", "nested deeper"}});
}

TEST(Aiger, ReadsText) {
  expect_truths("aag", {{"aag 0 0 0 2 0\n1\n0", "1 0"},
                        {"aag 0 0 0 0 0", ""},
                        {"aag 9 2 0 1 2\n8\n2\n19\n18 6 8\n6 3 1\nc\n\0\xFF"s, "1011"},
                        {"aag 2 1 1 1 0 1\n2\n4 3 4\n4\n2", "0011 0101 1010"}});
}

TEST(Aiger, SkipsPropertiesAndKeepsSymbols) {
  const std::string text =
      "aag 2 1 1 0 0 1 1 1 1\n2\n4 2 1\n5\n3\n2\n2\n4\n3\ni0 go on\nl0 q\nb0 bad\nc0 sane\nc\ni0 "
      "no";
  const Workload workload = parsed("aag", text);
  EXPECT_EQ(workload.variable_names, (Strings{"go on", "q"}));
  EXPECT_EQ(workload.output_names, (Strings{"bad", "q_next"}));
  EXPECT_EQ(truth_of(workload), "1100 0101");
  EXPECT_THAT(notes_on("aag", text), HasSubstr("constraints, justice and fairness are ignored"));
}

TEST(Aiger, ReadsBinaryDifferencesOfSeveralBytes) {
  std::string text = "aig 102 2 0 1 100\n204\n";
  for (int i = 1; i < 100; ++i) {
    text += "\2\0"s;
  }
  EXPECT_EQ(truth("aig", text + "\2\xC7\1"), "0010");
}

TEST(Aiger, RefusesBrokenFiles) {
  expect_refusals("aig", {{"", "expected the header"},
                          {"aig 4000000000 4000000000 0 0 0\n", "above the limit"},
                          {"aig 30000000 0 0 0 30000000\n", "too short for this header"},
                          {"aig 3 2 0 1 1\n6\n\2", "cut short"},
                          {"aig 3 2 0 1 1\n6\n\7\1", "damaged"},
                          {"aag 1 1 0 1 0\n3\n2", "in:2: literal 3 is constant or negated"},
                          {"aag 2 1 0 1 0\n2\n4", "in:3: signal '4' is used but never defined"},
                          {"aag 1 0 0 0 1\n2 2 1", "'2' depends on itself"},
                          {"aag 1 1 0 0 0\n2\ni1 x", "in:3: expected the symbol"}});
}

TEST(Pla, TakesTheOnSet) {
  expect_truths("pla", {{".i 2\n.o 2\n1- 1-\n01 ~1", "0101 0010"},
                        {".I 2\n.O 1\n.p 2\n.type fr\n11|1\n00|0\n.e\nrubbish", "0001"},
                        {".i 2\n.o 2\n1\n2 4\n3", "0101 0000"},
                        {"title\n.i 1\n.o 1\n.p 0", "00"}});
  EXPECT_EQ(parsed("pla", ".i 2\n.o 1\n.ilb a\n b\n11 1").variable_names, (Strings{"a", "b"}));
}

TEST(Pla, RefusesBrokenFiles) {
  expect_refusals("pla", {{"11 1", "expected a line .i"},
                          {".i 5000000000", "above the limit"},
                          {".i 2\n.o 1\n1 1\n11 1", "in:4: expected a cube of 2 inputs"},
                          {".i 2\n.o 1\n1? 1", "in:3: expected inputs"},
                          {".i 2\n.o 1\n.p 2\n11 1", "cut short"},
                          {".i 2\n.o 1\n.type d", "expected the type"},
                          {".i 1\n.o 1\n1 0\n.type r", "before the cubes"},
                          {".i 1\n.o 1\n.type r\n1 3", "in:4: an output of 3"},
                          {".mv 3 1 4 2", "multiple-valued inputs"},
                          {".kiss", "unsupported directive '.kiss'"}});
}

}  // namespace
}  // namespace chaindd::io::test
