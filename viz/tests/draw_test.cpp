#include <gmock/gmock.h>

#include <chaindd/chaindd.hpp>
#include <chaindd/viz.hpp>
#include <future>

namespace chaindd::viz {
namespace {

using testing::HasSubstr;

TEST(Draw, TakesNamesFromTheManager) {
  const Manager dd(Kind::cbdd, {"a", "b", "c"});
  const Function f = dd.variable(0) | dd.variable(1) | dd.variable(2);
  EXPECT_THAT(draw(f, Format::svg), HasSubstr(">a:c<"));
}

TEST(Draw, NamesUnnamedVariablesOnceTheyLeaveTheirLevels) {
  Manager dd(Kind::bdd, 2);
  const Function f = dd.variable(0);
  EXPECT_TRUE(Panel(f).variable_names.empty());
  dd.set_order({1, 0});
  EXPECT_THAT(draw(f, Format::plain_dot), testing::ContainsRegex("label=\"x0\", levels=\"2:2\""));
}

TEST(Draw, LevelizesEveryKindAlike) {
  std::vector<std::string> pictures;
  for (const Kind kind : all_kinds) {
    Manager dd(kind, 5);
    dd.set_order({4, 2, 0, 1, 3});
    Panel panel(dd.variable(1) - dd.variable(2));
    panel.levelized = true;
    pictures.push_back(draw(std::span(&panel, 1), Format::dot));
  }
  EXPECT_THAT(pictures, testing::Each(pictures[0]));
  EXPECT_THAT(pictures[0], HasSubstr("7 nodes"));
}

TEST(Draw, ShowsAConstantOfNoVariables) {
  EXPECT_THAT(draw(Manager(Kind::zdd).zero(), Format::svg), HasSubstr(">0<"));
}

TEST(Draw, ReplacesWhatIsNotText) {
  const Manager dd(Kind::bdd, std::vector<std::string>{"a\xFF\nb"});
  EXPECT_THAT(draw(dd.variable(0), Format::svg), HasSubstr("a\uFFFD\uFFFDb"));
}

TEST(Draw, RefusesMisuse) {
  Panel panel(Manager(Kind::bdd, 3).one());
  EXPECT_THROW(draw(std::span(&panel, 0), Format::dot), UsageError);
  panel.variable_names = {"a"};
  EXPECT_THROW(draw(std::span(&panel, 1), Format::dot), UsageError);
  EXPECT_THROW(draw(Function(), Format::dot), UsageError);
}

TEST(Draw, LimitsOnlyLayout) {
  const Function f = Manager(Kind::zdd, 10).one();
  EXPECT_THROW(draw(f, Format::dot, {.max_size = 11}), TooLargeError);
  EXPECT_THAT(draw(f, Format::dot, {.max_size = 12}), HasSubstr("11 nodes"));
  EXPECT_THAT(draw(f, Format::plain_dot, {.max_size = 1}), HasSubstr("11 nodes"));
}

TEST(Explore, ShowsEachKindInTheManagersOrderAndNames) {
  Manager dd(Kind::zdd, 3);
  const std::vector functions{dd.variable(0) | dd.variable(1), dd.variable(2)};
  EXPECT_THAT(explore(functions), HasSubstr(R"("variables":["x0","x1","x2"])"));
  dd.set_order({2, 0, 1});
  const std::string page = explore(functions, std::array{Kind::cbdd_ce});
  EXPECT_THAT(page, HasSubstr(R"("shown":1,"views":[{"title":"CBDD-CE","caption":"3 nodes")"));
  EXPECT_THAT(page, HasSubstr(R"("order":[2,0,1])"));
  EXPECT_THROW(explore(functions, paper_kinds, {.max_size = 12}), TooLargeError);
  EXPECT_THAT(draw(Manager(Kind::zdd).zero(), Format::html), HasSubstr(R"("caption":"1 node")"));
}

TEST(Draw, GivesTheSameBytesInAnyThread) {
  const auto picture = [] { return draw(Manager(Kind::zdd, 6).variable(2), Format::dot); };
  auto first = std::async(std::launch::async, picture);
  auto second = std::async(std::launch::async, picture);
  EXPECT_EQ(first.get(), second.get());
}

}  // namespace
}  // namespace chaindd::viz
