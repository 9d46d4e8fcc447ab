#include <sstream>

#include "program/outputs.hpp"
#include "truth.hpp"

namespace chaindd::io::test {
namespace {

TEST(Script, RunsEveryCommand) {
  const auto with = [](const std::string& lines) { return "var a b\n" + lines + "\ninfo f"; };
  expect_truths("cmd", {{with("and f a !b"), "0100"},
                        {with("OR f a b\nxor f f a !!b"), "0001"},
                        {with("and f"), "1111"},
                        {with("or f"), "0000"},
                        {with("xor f\nor f f !one b !!zero"), "0011"},
                        {with("and f a b\nnot f f"), "1110"},
                        {with("ite f a b !b"), "1001"},
                        {with("xor f a b\ncofactor f f !a"), "0011"},
                        {with("xor f a b\nnot n a\ncofactor f f n b"), "1111"},
                        {with("and f a b\nequant f f a"), "0011"},
                        {with("or f a b\nuquant f f b"), "0101"},
                        {with("and f a !b\nshift f f a b b a"), "0010"},
                        {with("and g a b\nzconvert h g\naconvert f !h\ndelete g h"), "1110"},
                        {with("time and f a b # why\ntime\ncollect\nlog out\noption x 1"), "0001"},
                        {with("conjunct f a !b\nsimilar a f\ncover a f\nhelp"), "0100"},
                        {with("or g a b\nconjunct -q f g !a"), "0010"},
                        {with("softand f a b"), "0001"},
                        {with("and g a b\nrestrict f g a"), "0011"},
                        {with("xor g a b\nconstrain f b g"), "1010"},
                        {with("xor g a b\ncareorder b\nconstrain f b g"), "0011"},
                        {with("and a a b\nvar c\nor f a c"), "00011111"}});
}

TEST(Script, OutputsAreTheLastInfoAsItWasThen) {
  const Workload workload =
      parsed("cmd", "var a b\nor f a b\ninfo !f b\nand f a b\ndelete f\nquit\ninfo a");
  EXPECT_EQ(workload.output_names, (Strings{"!f", "b"}));
  EXPECT_EQ(truth_of(workload), "1000 0011");
  EXPECT_THAT(notes_on("cmd", "var a"), testing::HasSubstr("no outputs"));
}

TEST(Script, EveryInfoIsACandidateForThePeakIfThatIsAskedFor) {
  const auto peak = [](const std::string& lines, bool is_asked) {
    std::istringstream in("var a b c\nxor f a b c\n" + lines);
    return load(in, Kind::bdd, {.format = Format::cmd, .peak = is_asked}).peak_nodes;
  };
  EXPECT_EQ(peak("info f\ninfo a", true), 7U);
  EXPECT_EQ(peak("info a\ninfo f\ndelete f", true), 7U);
  EXPECT_EQ(peak("info f\ninfo a", false), std::nullopt);
}

TEST(Script, RefusesMistakes) {
  expect_refusals("cmd", {{"\n", "no commands"},
                          {"nand f", "in:1: unknown command 'nand'"},
                          {"var a\ndelete a\ninfo a", "in:3: 'a' is not defined"},
                          {"var a\nite f a a", "expected 'ite d f g h'"},
                          {"var a\nshift f a a", "expected 'shift"},
                          {"var a\nand !f a", "starts with '!'"},
                          {"var a\nequant f a !a", "'!a' is not a variable"},
                          {"var a b\nand g a b\ncofactor f a g", "'g' is not a literal"},
                          {"var a\ncofactor f a a !a", "two different values"},
                          {"var a b\nshift f a a a b a", "two different values"},
                          {"var a\ncareorder a a", "in:2: 'a' is not a variable, or is repeated"},
                          {"option echo 1 allvars", "in:1: expected 'option allvars 0'"},
                          {"load f no-such.bdd", "no file 'no-such.bdd' to load"},
                          {"store one /", "in:1: '/' is not a stored diagram"},
                          {"source no-such.cmd", "no file 'no-such.cmd'"}});
}

TEST(Outputs, AreChosenWithoutTheWorkOfTheOthers) {
  Workload workload =
      parsed("cmd", "var a b\nand f a b\nor g a b\nxor f f g\nand h a !b\ninfo f g h");
  select_outputs(workload, {"g,f"});
  EXPECT_EQ(workload.output_names, (Strings{"g", "f"}));
  EXPECT_EQ(truth_of(workload), "0111 0110");
  const std::size_t steps = std::get<Program>(workload.recipe).instructions.size();
  select_outputs(workload, {"g"});
  EXPECT_LT(std::get<Program>(workload.recipe).instructions.size(), steps - 1);
  EXPECT_THAT(refusal([&] { select_outputs(workload, {"f"}); }),
              testing::HasSubstr("no output 'f'"));
}

}  // namespace
}  // namespace chaindd::io::test
