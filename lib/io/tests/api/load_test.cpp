#include <filesystem>
#include <fstream>
#include <sstream>

#include "../formats/truth.hpp"

namespace chaindd::io::test {
namespace {

template <class Target>
Model loaded(const std::string& text, const Target& target, Options options = {}) {
  std::istringstream in(text);
  options.format = options.format.value_or(Format::expr);
  return load(in, target, options);
}

TEST(Load, MatchesTheVariablesOfAnExistingManagerByName) {
  for (const Kind kind : all_kinds) {
    const Manager dd(kind, {"c", "a", "unused"});
    const Function a = dd.variable("a");
    const Model model = loaded("f = a & !b | c; g = b", dd);
    EXPECT_EQ(model.variables, (std::vector<Variable>{1, 3, 0}));
    EXPECT_EQ(model.output("f"), (a - dd.variable("b")) | dd.variable("c"));
    EXPECT_EQ(loaded("var b a\nand f a b\nequant f f b\ninfo f", dd, {Format::cmd}).outputs[0], a);
    EXPECT_EQ(loaded("01,11", dd, {Format::set}).outputs[0], a);
    EXPECT_THROW(static_cast<void>(model.output("h")), UsageError);
  }
}

TEST(Load, TakesTheOrderAndTheOutputsFromItsOptions) {
  const Model model = loaded("f = a & b; g = b | c", Kind::zdd,
                             {.order = Strings{"c", "a", "b"}, .outputs = {"g"}});
  EXPECT_EQ(order_text(model.manager), "c\na\nb\n");
  EXPECT_EQ(model.output_names, Strings{"g"});
  EXPECT_EQ(model.outputs[0].count(), 6);
}

TEST(Load, NamesTheFileAndLineOfAnError) {
  try {
    loaded("INPUT(a)\nOUTPUT(f)", Kind::bdd, {Format::bench});
    FAIL();
  } catch (const InputError& error) {
    EXPECT_EQ(error.file(), "input");
    EXPECT_EQ(error.line(), 2U);
  }
  std::ifstream absent("no such file");
  EXPECT_THROW(load(absent, Kind::bdd, {Format::expr}), InputError);
  EXPECT_THAT(refusal([] {
                loaded("source x.cmd", Kind::bdd,
                       {.format = Format::cmd, .read_included_files = false});
              }),
              testing::HasSubstr("turned off"));
}

TEST(Load, KeepsToItsLimitsAndLeavesTheManagerUsable) {
  std::string pairs = "0";
  Strings order;
  for (int i = 0; i < 40; ++i) {
    pairs += " | v" + std::to_string(i) + " & v" + std::to_string(i + 40);
    order.insert(order.begin() + i, "v" + std::to_string(i));
    order.push_back("v" + std::to_string(i + 40));
  }
  const Manager dd(Kind::bdd, order);
  EXPECT_THROW(loaded(pairs, dd, {.memory_limit = 4 << 20}), MemoryLimitError);
  EXPECT_THROW(loaded(pairs, dd, {.time_limit = std::chrono::milliseconds(1)}), TimeLimitError);
  EXPECT_THROW(loaded(pairs, dd, {.progress = [](const Progress&) { throw std::range_error(""); }}),
               std::range_error);
  EXPECT_EQ(dd.memory_limit(), std::nullopt);
  EXPECT_EQ(loaded("v1 & v2", dd).outputs[0], dd.variable(1) & dd.variable(2));
}

TEST(Load, PutsTheSettingsOfTheManagerBack) {
  for (const bool reorders : {false, true}) {
    Manager dd(Kind::bdd, {"a", "b"});
    dd.set_time_limit(std::chrono::hours(1));
    dd.set_auto_reorder(reorders);
    dd.set_progress_callback([](const Statistics&) { throw std::range_error(""); });
    Options options{.threads = 2, .time_limit = std::chrono::hours(9), .progress = [](auto&) {}};
    options.reorder = Reorder::automatic;
    loaded("a & b", dd, options);
    options.time_limit = std::chrono::seconds(-1);
    EXPECT_THROW(loaded("a & b", dd, options), TimeLimitError);
    EXPECT_EQ(dd.threads(), 1U);
    EXPECT_EQ(dd.auto_reorder(), reorders);
    EXPECT_NEAR(dd.time_left().value_or(std::chrono::hours(0)).count(), 3300, 300);
    EXPECT_THROW(static_cast<void>(dd.one()), std::range_error);
  }
  EXPECT_EQ(loaded("a", Kind::bdd, {.threads = 2}).manager.threads(), 2U);
}

TEST(Save, KeepsFunctionsAndOddNamesInEveryFormat) {
  const Strings names{"Credit Card", "Credit_Card", "#1, \"a\"\\", "!zero", "one"};
  const Manager dd(Kind::czdd, names);
  const Model model{dd,
                    {(dd.variable(0) - dd.variable(1)) ^ dd.variable(4), dd.variable(2), dd.one()},
                    {"is valid", names[2], "all"}};
  for (const char* const name : {"chaindd.cdd", "chaindd.dddmp", "chaindd.blif", "chaindd.cmd"}) {
    const std::filesystem::path path = testing::TempDir() + std::to_string(getpid()) + name;
    save(path, model);
    const Model again = load(path, dd);
    std::filesystem::remove(path);
    EXPECT_EQ(dd.variable_count(), names.size()) << name;
    EXPECT_EQ(again.outputs, model.outputs) << name;
    EXPECT_EQ(again.output_names, model.output_names) << name;
  }
  EXPECT_THROW(save("chaindd.cnf", model), InputError);
}

}  // namespace
}  // namespace chaindd::io::test
