#include <chaindd/io.hpp>
#include <chaindd/io/text.hpp>

#include "order/order_file.hpp"
#include "truth.hpp"

namespace chaindd::io::test {
namespace {

using testing::HasSubstr;

TEST(Cnf, ReadsClausesHoweverTheyAreLaidOut) {
  expect_truths("cnf", {{"p cnf 0 0", "1"},
                        {"p cnf 2 1\n1 0", "0101"},
                        {"c x\nP  CNF 2 2\n1\n2 0 -1\nc1 2 0\n-2 0 c done", "0110"},
                        {"p cnf 1 2\n1 0\n0", "00"},
                        {"p cnf 1 1\n1 0\n%\n0\n", "01"},
                        {"p cnf 2 2\n1 -1 0\n2 2", "0011"}});
  EXPECT_THAT(notes_on("cnf", "p cnf 1 3\n1 0"), HasSubstr("says 3 clauses, but there are 1"));
}

TEST(Cnf, ReadsXorClauses) {
  expect_truths("cnf", {{"p cnf 2 1\nx1 2 0", "0110"},
                        {"p cnf 2 1\nx -1\n2 0", "1001"},
                        {"p cnf 2 2\nx-1 2 2 0 2 0", "0010"},
                        {"p cnf 1 1\nx 0", "00"}});
}

TEST(Cnf, TakesNamesFromComments) {
  const auto names = [](const std::string& comments) {
    return parsed("cnf", comments + "\np cnf 3 0").variable_names;
  };
  EXPECT_EQ(names("c 2 b\nc 3 2010\nc 1 a"), (Strings{"a", "b", "2010"}));
  EXPECT_EQ(names("c 1 Credit Card\nc 3$ aux"), (Strings{"Credit Card", "2", "aux"}));
  EXPECT_EQ(names("c 1 A bool\nc 2 B nonbool \"x y\"\nc 3 Guitar string"),
            (Strings{"A", "B", "Guitar string"}));
  EXPECT_EQ(names("c 3 clauses\nc 1 \"a b\"\nc 2 x\nc 3 x"), (Strings{"a b", "x", "x_2"}));
  EXPECT_EQ(names("c varname 2 p_{1,2}"), (Strings{"1", "p_{1,2}", "3"}));
  for (const char* prose : {"c 2 clauses\nc 1 -2 0", "c 1 solution expected", "c 1 3\nc 2 1\nc 3 2",
                            "c 3 variables\nc 2 clauses\nc 1 solution", "c 1 of these is true"}) {
    EXPECT_EQ(names(prose), (Strings{"1", "2", "3"})) << prose;
  }
  EXPECT_THAT(notes_on("cnf", "c 1 a\nc 1 b\np cnf 1 0"), HasSubstr("in:2: 'b' is not taken"));
}

TEST(Cnf, SaysWhatItPassesOver) {
  EXPECT_THAT(notes_on("cnf", "p cnf 1 0\nw 1 0.5\nc ind 1 0"),
              HasSubstr("in:2: building the whole formula, without its weights and projection"));
  EXPECT_THAT(notes_on("cnf", "p cnf 1 0\n%\n1 0"), HasSubstr("what follows '%'"));
}

TEST(Cnf, RefusesBrokenFiles) {
  expect_refusals("cnf", {{"", "header"},
                          {"1 2 0", "in:1: expected the header"},
                          {"p cnf 2 1\n1 -3 0", "in:2: literal -3 is past"},
                          {"p cnf 2 1\n1 x 0", "expected a literal, not 'x'"},
                          {"p cnf 2 3\n1 0\n2", "cut short"},
                          {"p wcnf 2 1", "MaxSAT"},
                          {"p cnf 2 1\ne 1 0", "in:2: this is QDIMACS"},
                          {"p cnf 99999999999999999999 1", "above the limit"}});
}

TEST(Expr, BindsFromTightestToLoosest) {
  expect_truths("expr", {{"!a & b", "0010"},
                         {"a ^ b & c", "01010110"},
                         {"a | b ^ c", "01111101"},
                         {"a | b -> c", "10001111"},
                         {"a -> b -> c", "11101111"},
                         {"a <-> b -> c", "01100101"},
                         {"NOT a AND b Or c xor FALSE", "00101111"},
                         {"~a&&b||0", "0010"},
                         {"¬a∧b ∨ (a⊕true) → a ↔ 1", "0101"},
                         {"ite(a, b, !b)", "1001"},
                         {"s = a ^ b # sum\nt = s &\n a; u = 1", "0110 0100 1111"}});
}

TEST(Expr, TakesItsVariablesFromTheTextOrTheOption) {
  const auto over = [](const std::string& text, const Strings& variables) {
    return parsed(text, {.format = Format::expr, .variables = variables});
  };
  EXPECT_EQ(parsed("expr", R"(größe & x"<1>\ | a_b% | v[3]<->z)").variable_names,
            (Strings{"größe", R"(x"<1>\)", "a_b%", "v[3]", "z"}));
  EXPECT_EQ(truth_of(over("a & !b", {"b", "a", "c"})), "00100010");
  EXPECT_THAT(refusal([&] { over("a & b", {"a"}); }), HasSubstr("'b' is not"));
  EXPECT_THAT(refusal([&] { over("a", {"a", "a"}); }), HasSubstr("'a' twice"));
}

TEST(Expr, PointsAtTheColumn) {
  EXPECT_EQ(refusal("expr", "f = a\ng = ä & ) b"),
            "in:2: column 9: expected a name, 0, 1 or '(', not ')'\n  g = ä & ) b\n          ^");
  expect_refusals("expr", {{"", "not the end"},
                           {"a+b", "column 2: unknown symbol '+'"},
                           {"a·b", "unknown symbol '·'"},
                           {"a b", "column 3: expected an operator"},
                           {"(a", "or ')'"},
                           {"a & 2", "neither a name nor 0 or 1"},
                           {"f = g\ng = a", "'g' is already"}});
}

TEST(Expr, IsBoundedInNestingButNotInLength) {
  EXPECT_EQ(truth("expr", repeated("(", 1000) + "a" + repeated(")", 1000)), "01");
  EXPECT_THAT(refusal("expr", repeated("(", 1001)), HasSubstr("column 1001: brackets nested"));
  EXPECT_EQ(truth("expr", repeated("!", 100001) + "a"), "10");
  EXPECT_EQ(truth("expr", repeated("a -> ", 100000) + "b"), "1011");
}

TEST(Expr, BuildsWideGatesInFewSteps) {
  constexpr std::size_t terms = 4096;
  for (const char* const symbol : {"&", "|", "^", "|!", "&!"}) {
    std::string text = "x";
    for (std::size_t i = 1; i < terms; ++i) {
      text.append(symbol).append("x").append(std::to_string(i));
    }
    EXPECT_LT(build(parsed("expr", text), Kind::bdd).statistics.operations, 40 * terms) << symbol;
  }
}

TEST(SetSource, HoldsExactlyItsStrings) {
  expect_truths("set", {{"{ 100, 011\n100\t111 }", "01000011"}, {"0", "10"}, {"{}", "0"}});
  for (unsigned family = 1; family < 256; ++family) {
    std::string text;
    std::string table;
    for (unsigned row = 0; row < 8; ++row) {
      table += (family >> row) % 2 == 1 ? '1' : '0';
      if (table.back() == '1') {
        text += {"01"[row % 2], "01"[row / 2 % 2], "01"[row / 4], ','};
      }
    }
    EXPECT_EQ(truth("set", text), table);
  }
  expect_refusals("set", {{"01\n011", "in:2: '011' has 3 bits"},
                          {"0a", "not '0a'"},
                          {"{01, 10", "braces"},
                          {" ", "expected bit strings"}});
}

TEST(WordList, TrimsSortsAndDropsRepeats) {
  const Text text{"in", " zoo\t\n\né é\u00A0\nzoo\n#a"};
  EXPECT_EQ(read_word_list(text, false), (std::vector<std::u32string>{U"#a", U"zoo", U"é é"}));
  EXPECT_THAT(refusal([&] { read_word_list(text, true); }), HasSubstr("in:3: the symbol 'é'"));
  EXPECT_THAT(refusal([] { read_word_list({"in", "\n"}, false); }), HasSubstr("no words"));
}

TEST(OrderFile, NeedsEveryNameOnce) {
  const Strings names{"a", "m[0,1]", "go on"};
  const auto order = [&](const std::string& text) { return read_order({"in", text}, names); };
  EXPECT_EQ(order("go on,a # why\n m[0,1]"), (std::vector<Variable>{2, 0, 1}));
  EXPECT_EQ(order(order_text({names[1], names[2], names[0]})), (std::vector<Variable>{1, 2, 0}));
  EXPECT_THAT(refusal([&] { order("a\na"); }), HasSubstr("in:2: variable 'a' is repeated"));
  EXPECT_THAT(refusal([&] { order("a b"); }), HasSubstr("no variable 'b'"));
  EXPECT_THAT(refusal([&] { order("a go on"); }), HasSubstr("'m[0,1]' is missing"));
}

}  // namespace
}  // namespace chaindd::io::test
