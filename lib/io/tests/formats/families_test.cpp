// Formulas with ranges, and feature models.
#include <fmt/format.h>

#include <bit>
#include <random>

#include "truth.hpp"

namespace chaindd::io::test {
namespace {

Workload member(const std::string& text, std::int64_t k, const Strings& variables = {}) {
  return parsed(text, {.format = Format::expr,
                       .order = Order::file,
                       .variables = variables,
                       .parameters = {{"k", k}}});
}

TEST(Family, MeansWhatItWouldWrittenOut) {
  for (const auto& [family, written] : std::vector<Case>{
           {"or(i in 1..k: x[i] & y[i])", "x[1] & y[1] | x[2] & y[2] | x[3] & y[3]"},
           {"and(i in 1..k, j in i+1..k: !(q[i] & q[j]))",
            "!(q[1] & q[2]) & !(q[1] & q[3]) & !(q[2] & q[3])"},
           {"xor(i in 0..k*2 if i % 3 == 0 && i != 3: a[i/2][-i])", "a[0][0] ^ a[3][m6]"},
           {"and(i in 0..k-1: x[i] -> x[(i-1) % k].b)",
            "(x[0] -> x[2].b) & (x[1] -> x[0].b) & (x[2] -> x[1].b)"},
           {"and(i in 1..2: or(j in i..k if abs(i - j) <= 1: c[j]))",
            "(c[1] | c[2]) & (c[2] | c[3])"},
           {"f = x[k]; g[0] = and(i in 2..1: z) & !or(i in k..0: z) ^ xor(i in 1..0: z) ^ f",
            "f = x[3]; g = !f"}}) {
    const Workload expanded = member(family, 3);
    Workload plain = parsed("expr", written);
    std::ranges::replace(plain.variable_names, std::string("a[3][m6]"), std::string("a[3][-6]"));
    EXPECT_EQ(expanded.variable_names, plain.variable_names) << family;
    EXPECT_EQ(truth_of(expanded), truth_of(plain)) << family;
  }
  EXPECT_EQ(parsed("expr", "x[i] & exactly & k").variable_names, (Strings{"x[i]", "exactly", "k"}));
  EXPECT_EQ(member("y", 2, {"x[0..1][1..k", "-", "0]", "y"}).variable_names,
            (Strings{"x[0][1]", "x[0][2]", "x[1][1]", "x[1][2]", "y"}));
}

TEST(Family, ADefinitionAndItsUsesAreOneName) {
  for (const char* name : {"z[k]", "z[k - 1][2*k].a", "z[03]", "z[k%2]"}) {
    EXPECT_EQ(truth_of(member(fmt::format("{0} = x[1]\nw = {0} ^ x[1]", name), 3)), "01 00")
        << name;
  }
  EXPECT_EQ(member("z[k] = a; out[carry] = z[3]", 3).output_names, (Strings{"z[3]", "out[carry]"}));
  const Workload chosen = parsed(
      "y = a; z[k] = !y", {.format = Format::expr, .outputs = {"z[k]"}, .parameters = {{"k", 3}}});
  EXPECT_EQ(truth_of(chosen), "10");
  EXPECT_THAT(refusal([] { member("z[i] = a; w = or(i in 1..k: z[i])", 3); }),
              HasSubstr("column 29: 'z[i]' means 'z[1]' here"));
}

TEST(Family, ARangeThatDescendsIsEmptyAndNoted) {
  EXPECT_THAT(notes_on("expr", "a |\nor(i in 2..1: x[i])"),
              HasSubstr("in:2: the range 2..1 of 'i'"));
  EXPECT_EQ(notes_on("expr", "or(i in 1..3, j in i+1..3: x[i][j])"), "");
  EXPECT_THAT(refusal([] { member("x[1]", 3, {"x[k..1]"}); }), HasSubstr("3..1 of 'x' is empty"));
}

TEST(Family, CountsForEveryBound) {
  for (int bound = -1; bound <= 6; ++bound) {
    std::array<std::string, 3> tables;
    for (unsigned mask = 0; mask < 32; ++mask) {
      const int ones = std::popcount(mask);
      tables[0] += ones == bound ? '1' : '0';
      tables[1] += ones <= bound ? '1' : '0';
      tables[2] += ones >= bound ? '1' : '0';
    }
    for (std::size_t i = 0; const char* word : {"exactly", "atmost", "atleast"}) {
      EXPECT_EQ(truth_of(member(fmt::format("{}({}, i in 1..k: x[i])", word, bound), 5)),
                tables.at(i++));
    }
  }
}

TEST(Family, ALinearDiagramTakesLinearSteps) {
  for (const char* text :
       {"or(i in 1..k: x[i] & x[i+1])", "exactly(k - 2, i in 1..k: x[k + 1 - i])",
        "xor(i in 1..k: x[i])", "and(i in 1..k: atmost(1, j in i..i+2: x[j]))"}) {
    for (const Kind kind : {Kind::bdd, Kind::czdd}) {
      const auto steps = [&](int k) {
        return build(member(text, k, {"x[1..k+2]"}), kind).statistics.operations;
      };
      EXPECT_LT(steps(4000), 5 * steps(1000)) << text;
    }
  }
}

/// Expansion would stop at the second `f`, so a refusal for the size has come before it.
TEST(Family, AHugeRangeIsRefusedBeforeAnyIsExpanded) {
  for (const Case& bad : std::vector<Case>{
           {"or(i in 1..5000000: x[i])", "more variables than the limit"},
           {"or(i in 1..2200, j in 1..2200 if i != j: x[i][j])", "more variables than the limit"},
           {"or(i in 1..3000000: x[2*i]) | or(i in 1..3000000: y[i])", "more variables than"},
           {"atmost(99, i in 1..999999: x[i])", "the ranges expand to more than"}}) {
    EXPECT_THAT(refusal([&] { member("f = a; f = b; g = " + bad.text, 3); }),
                HasSubstr(bad.expected));
  }
  EXPECT_THAT(refusal([] { member("a", 5000000, {"a,a,x[1..k]"}); }), HasSubstr("more variables"));
  EXPECT_EQ(member("or(i in 1..5000000: x[i % 3])", 3).variable_count, 3);
}

TEST(Family, FaultsNameTheirPlace) {
  for (const Case& bad :
       std::vector<Case>{{"or(i in 1..k: x[j])", "column 17: 'j' has no value"},
                         {"or(i in 1..k: x[i]) & y[i]", "column 25: 'i' has no value"},
                         {"or(i in 1..k: i)", "column 15: 'i' is a number"},
                         {"or(k in 1..2: a)", "column 4: 'k' is already"},
                         {"or(i in 1..k x[i])", "column 14: expected ':'"},
                         {"or(i in 1..k if 1 < i < 3: a)", "expected ':'"},
                         {"or(a, b)", "expected a range"},
                         {"or(i in 1..k: x[1 / (i - 2)])", "column 19: division by 0, where i = 2"},
                         {"x[999999999999 * 999999999999]", "more than 18 digits"},
                         {"or(i in 1..99999999999: a)", "column 4: the ranges expand to more than"},
                         {"or(i in 1..9999, j in 1..9999: a)", "the ranges expand to more than"},
                         {"exactly(9999, i in 1..99999: a)", "the ranges expand to more than"},
                         {"x[" + std::string(5000, '-') + "1]", "nested deeper"}}) {
    EXPECT_THAT(refusal([&] { member(bad.text, 3); }), HasSubstr(bad.expected));
  }
}

/// A root with a random group over five features, the first of which has two more, and a
/// constraint.
TEST(Uvl, AgreesWithTheDefinitionOfAConfiguration) {
  std::minstd_rand random(7);
  for (int round = 0; round < 200; ++round) {
    const int least = static_cast<int>(random() % 7);
    const int most = least + static_cast<int>(random() % 3);
    const auto [word, low, high] =
        std::to_array<std::tuple<std::string, int, int>>({{"mandatory", 2, 2},
                                                          {"optional", 0, 2},
                                                          {"alternative", 1, 1},
                                                          {"or", 1, 2},
                                                          {"[2..*]", 2, 2}})[random() % 5];
    // Parity has a long CNF, so some of these constraints are built as they stand.
    const int terms = static_cast<int>(random() % 24);
    std::string text = fmt::format(
        "features\n r\n  [{}..{}]\n   a\n    {}\n     b\n     c\n   d\n   e\n   f\n   g\n"
        "constraints\n (b => c => !d)",
        least, most, word);
    for (int term = 0; term < terms; ++term) {
      text += fmt::format(" <=> {} | !{}", "abcdefg"[term % 7], "abcdefg"[term / 7]);
    }
    std::string table;
    for (unsigned mask = 0; mask < 256; ++mask) {
      const auto has = [&](int feature) { return (mask >> (feature + 1) & 1U) != 0; };
      const int children = std::popcount(mask & 0b11110010U);
      const int inner = std::popcount(mask & 0b1100U);
      bool holds = (has(1) && !has(2)) || !has(3);
      for (int term = 0; term < terms; ++term) {
        holds = holds == (has(term % 7) || !has(term / 7));
      }
      table += holds && mask % 2 == 1 && children >= least && children <= most &&
                       (has(0) ? inner >= low && inner <= high : inner == 0)
                   ? '1'
                   : '0';
    }
    ASSERT_EQ(truth_of(parsed(text, {.format = Format::uvl})), table) << text;
  }
}

TEST(Uvl, RefusesWhatIsNotBooleanByNameAndLine) {
  const std::string tree = "features\n r\n  or\n   a\n";
  for (const Case& bad : std::vector<Case>{
           {"imports\n other as o\n" + tree, ":2: imports are not read"},
           {tree + "   b cardinality [1..3]", ":5: a feature cardinality"},
           {tree + "   Integer b", ":5: features of the type Integer belong to UVL's arithmetic"},
           {tree + "constraints\n a.price + 1 > 3", ":6: the constraint uses arithmetic"},
           {tree + "constraints\n sum(price) < 3", ":6: the constraint uses arithmetic"},
           {tree + "constraints\n (a &\n b)", ":7: there is no feature 'b'"},
           {tree + "   a", ":5: there is already a feature 'a'"},
           {tree + "    b", ":5: expected a group"},
           {"features\n r\n  or\n    a\n   b", ":5: the indentation"},
           {tree + "   b {price 3", ":5: '{' is never closed"}}) {
    EXPECT_THAT(refusal([&] { parsed("uvl", bad.text); }), HasSubstr(bad.expected));
  }
}

}  // namespace
}  // namespace chaindd::io::test
