#include "truth.hpp"

// What specs allow and tools write beyond the plain forms. Nothing that matters goes unsaid.
namespace chaindd::io::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

void expect_noted(const std::string& format, const std::string& text, const std::string& tables,
                  const std::string& remark) {
  EXPECT_EQ(truth(format, text), tables) << text;
  EXPECT_THAT(notes_on(format, text), HasSubstr(remark)) << text;
}

TEST(Defects, AreNotesUnlessAnOutputDependsOnThem) {
  struct Defect {
    std::string format, sound, broken, use, complaint;
  };
  const std::string bench = "INPUT(a)\nOUTPUT(a)\n";
  const std::string blif = ".inputs a\n.outputs a\n";
  for (const auto& [format, sound, broken, use, complaint] : std::vector<Defect>{
           {"bench", bench, "g = NOT(x)\n", "OUTPUT(g)", "in:3: signal 'x' is used but never"},
           {"bench", bench, "g = NOT(x)\n", "q = DFF(g)", "in:3: signal 'x' is used but never"},
           {"bench", bench, "g = NOT(h)\nh = OR(g, a)\n", "OUTPUT(h)", "depends on itself"},
           {"bench", bench, "g = NOT(a)\ng = BUF(a)\n", "OUTPUT(g)", "in:4: signal 'g' is defined"},
           {"blif", blif, ".names x g\n1 1\n", ".outputs g", "in:3: signal 'x' is used but never"},
           {"blif", blif, ".subckt ram i=a o=g\n", ".outputs g", "in:3: model 'ram' is not in"}}) {
    const std::string unused = sound + broken;
    expect_noted(format, unused, "01", complaint);
    EXPECT_THAT(refusal(format, unused + use), HasSubstr(complaint));
  }
  expect_noted("aag", "aag 3 1 0 1 1\n2\n2\n4 6 2", "01", "signal '6' is used but never defined");
  expect_noted("isc", "1 a inpt 0 0\n2 g and 1 2\n9 2", "01", "address 9");
}

TEST(Isc, TakesABranchFromTheStemThatItNames) {
  EXPECT_EQ(truth("isc", "1 a inpt 1 0\n2 b inpt 0 0\n3 x from a\n4 f not 0 1\n3"), "0011 1010");
}

TEST(Bench, ReadsAbcsMultiplexersAndResetValues) {
  expect_noted("bench", "INPUT(s)\nINPUT(a)\nINPUT(b)\nOUTPUT(f)\nf = MUX(s, a, b)", "00011011",
               "in:5: MUX(s, a, b)");
  EXPECT_EQ(parsed("bench", "p = DFF(q)\nq = DFF1(r)\nr = DFF0(p)").latch_resets, "010");
}

TEST(Blif, BuildsTheModelThatNoOtherUses) {
  const std::string both =
      ".model box\n.blackbox\n.model not\n.inputs x\n.outputs y\n.names x y\n"
      "0 1\n.model one\n.inputs a\n.outputs f\n.subckt not x=a y=f\n";
  const std::string text = both + ".model two\n.outputs f\n.names f\n1\n";
  EXPECT_EQ(notes_on("blif", both), "in:8: the top model is 'one'\n");
  expect_noted("blif", text, "10", "unused too: 'two'");
  const auto top = [&](const char* name) {
    return parsed(text, {.format = Format::blif, .top = name});
  };
  EXPECT_EQ(truth_of(top("two")), "1");
  EXPECT_EQ(top("not").output_names, Strings{"y"});
  EXPECT_THAT(refusal([&] { top("tow"); }), AllOf(HasSubstr("no model 'tow'"), HasSubstr("'two'")));
  EXPECT_THAT(refusal([&] { top("box"); }), HasSubstr("black box"));
}

TEST(Blif, InfersPortsAndClocks) {
  expect_noted("blif", ".model m\n.subckt n x=a y=t\n.names t b f\n11 1\n.model n\n.names x y\n0 1",
               "0010", "no .inputs or .outputs");
  const std::string clocked = ".inputs a\n.clock phi\n.outputs f\n";
  EXPECT_EQ(truth("blif", clocked + ".names a phi f\n10 1"), "0100");
  EXPECT_EQ(truth("blif", clocked + ".latch a f re phi"), "0011 0101");
  EXPECT_EQ(notes_on("blif", clocked + ".latch a f re phi\n.latch a g re phi"), "");
  for (const auto& [latches, remark] : std::vector<Case>{
           {".latch a f re phi\n.latch a g fe phi", "in:5: the latches have several clocks"},
           {".latch a f ah phi", "level-sensitive"},
           {".latch a f re g\n.names a g\n0 1", "in:4: the clock comes from logic"},
           {".names $undef f\n1 1", "$undef"}}) {
    EXPECT_THAT(notes_on("blif", clocked + latches), HasSubstr(remark));
  }
}

TEST(Pla, ReadsEveryTypeAndSaysWhatItLeavesOut) {
  const std::string head = ".i 2\n.o 1\n";
  expect_truths("pla", {{head + ".type esop\n1- 1\n-1 1\n-- 1", "1001"},
                        {head + ".type r\n11 0\n0- -", "1110"},
                        {".mv 3 2 1\n10 1", "0100"}});
  expect_noted("pla", head + ".type dr\n11 0\n00 -", "0110", "in:5: the don't-care set");
  expect_noted("pla", head + "1- 1\n11 -", "0101", "in:4: the don't-care set is ignored");
  expect_noted("pla", head + ".type fr\n1- 1\n11 0", "0101", "in:5: the off-set is ignored");
  expect_noted("pla", head + "#.phase 0\n11 1", "0001", "in:3: outputs with a 0 in #.phase");
  expect_noted("pla", head + "11 1\n.e\n00 1", "0001", "in:5: what follows .e");
  EXPECT_EQ(notes_on("pla", head + "#.phase 1\n.type f\n11 1\n00 -\n.e"), "");
}

TEST(Dddmp, ReadsTheZddsOfOxidd) {
  const std::string head = ".nnodes 3\n.nvars 2\n.nsuppvars 1\n.ids 1\n.nroots 2\n.rootids 3 2\n";
  EXPECT_EQ(truth("dddmp", head + ".nodes\n1 E 0 0\n2 B 0 0\n3 0 2 1\n.end"), "0010 1000");
  expect_refusals("dddmp", {{head + ".nodes\n1 E 0 0\n2 T 0 0", "mixes the leaves"},
                            {head + ".nodes\n1 E 0 0\n2 B 0 0\n3 0 2 -1", "no complemented"}});
}

TEST(Buddy, ReadsOneSavedBddOrSeveral) {
  const std::string saved = "2 3\n2 0 1 \n7 0 1 0\n9 1 0 7\n";  // !x0 & x1, with x1 on top
  expect_truths("bdd", {{saved, "00100010"}, {"0 0 1\n" + saved, "11111111 00100010"}});
  EXPECT_EQ(parsed("buddy", saved).order, (std::vector<Variable>{1, 2, 0}));
  expect_noted("buddy", "0 0 0", "0", "without its variables");
  expect_refusals("buddy", {{"2 3\n2 0 1\n7 0 1 0", "in:3: a node's number is missing"},
                            {"1 2\n0 0", "two variables have level 0"},
                            {"2 2\n0 1\n7 0 1 0\n9 1 0 7", "in:4: the child 7"},
                            {saved + "1 1\n0\n2 0 0 1", "another order"}});
}

}  // namespace
}  // namespace chaindd::io::test
