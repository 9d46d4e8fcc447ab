#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Misuse);

void expect_refused_as_any_operand(const Function& good, const Function& bad,
                                   unsigned fewest_operands, std::string_view words) {
  const Arguments with{0, 1};
  for (const Call<Function>& call : calls<Function>()) {
    for (unsigned position = 0; position < call.operands && call.operands >= fewest_operands;
         ++position) {
      std::array operands{good, good, good};
      operands.at(position) = bad;
      EXPECT_REFUSED(call.perform(operands[0], operands[1], operands[2], with), words) << call.name;
    }
  }
  EXPECT_REFUSED(implies(good, bad), words);
  EXPECT_REFUSED(disjoint(bad, good), words);
  EXPECT_REFUSED(node_count(std::array{good, bad}), words);
  EXPECT_REFUSED(Diagram(std::array{good, bad}), words);
}

TEST_P(Misuse, HandlesOfTwoManagers) {
  const Manager dd = manager(2);
  const Manager other = manager(2);
  expect_refused_as_any_operand(dd.variable(0), other.variable(0), 2, "manager");
  expect_refused_as_any_operand(dd.zero(), other.one(), 2, "manager");
  EXPECT_NE(dd.one(), other.one());
}

TEST_P(Misuse, AnEmptyHandle) {
  const Manager dd = manager(2);
  const Function empty;
  expect_refused_as_any_operand(dd.variable(0), empty, 1, "empty");
  EXPECT_REFUSED(empty.count(), "empty");
  EXPECT_REFUSED(empty.is_zero(), "empty");
  EXPECT_REFUSED(empty.support(), "empty");
  EXPECT_REFUSED(empty.node_count(), "empty");
  EXPECT_REFUSED(empty.evaluate({}), "empty");
  EXPECT_REFUSED(dd.import(empty), "empty");
  EXPECT_REFUSED(solutions(empty), "empty");
  EXPECT_REFUSED(cubes(empty), "empty");
  EXPECT_REFUSED(Ranking(empty), "empty");
  EXPECT_REFUSED(lightest(empty, {}), "empty");
  EXPECT_EQ(empty, Function());
  EXPECT_NE(empty, dd.zero());
  EXPECT_EQ(std::hash<Function>()(empty), std::hash<Function>()(Function()));
}

TEST_P(Misuse, AnUnknownVariable) {
  Manager dd = manager(7);
  for (const Function& f : {dd.variable(0), dd.zero()}) {
    EXPECT_REFUSED(f.evaluate({7}), "7");
    EXPECT_REFUSED(restrict(f, {{7, true}}), "7");
    EXPECT_REFUSED(exists(f, {0, 7}), "7");
    EXPECT_REFUSED(forall(f, {7}), "7");
    EXPECT_REFUSED(and_exists(f, f, {7}), "7");
    EXPECT_REFUSED(compose(f, {{7, f}}), "7");
    EXPECT_REFUSED(rename(f, {{7, 0}}), "7");
    EXPECT_REFUSED(rename(f, {{0, 7}}), "7");
    EXPECT_REFUSED(onset(f, 7), "7");
    EXPECT_REFUSED(offset(f, 7), "7");
    EXPECT_REFUSED(change(f, 7), "7");
    EXPECT_REFUSED(count(f, {0, 7}), "7");
    EXPECT_REFUSED(Ranking(f).rank({7}), "7");
  }
  EXPECT_REFUSED(dd.variable(7), "7");
  EXPECT_REFUSED(dd.variable("nobody"), "nobody");
  EXPECT_REFUSED(dd.cube({{7, false}}), "7");
  EXPECT_REFUSED(dd.name(7), "7");
  EXPECT_REFUSED(dd.set_name(7, "a"), "7");
  EXPECT_REFUSED(dd.level_of(7), "7");
  EXPECT_REFUSED(dd.variable_at(7), "7");
  EXPECT_REFUSED(from_sets(dd, {{0}, {7}}), "7");
  EXPECT_REFUSED(at_most(dd, {7}, 1), "7");
  EXPECT_REFUSED(linear(dd, {{7, 0}}, Relation::exactly, 0), "7");
}

TEST_P(Misuse, ContradictingLiterals) {
  EXPECT_REFUSED(restrict(manager(3).one(), {{2, true}, {2, false}}), "2");
}

TEST_P(Misuse, BadNamesChangeNothing) {
  EXPECT_REFUSED(Manager(GetParam(), std::vector<std::string>{"twin", "twin"}), "twin");
  Manager dd(GetParam(), std::vector<std::string>{"first", "second"});
  EXPECT_REFUSED(dd.set_name(1, "first"), "first");
  EXPECT_REFUSED(dd.set_name(1, ""), "empty");
  EXPECT_REFUSED(dd.add_variable("second", NewVariables::free), "second");
  EXPECT_EQ(dd.variable_count(), 2U);
  EXPECT_EQ(dd.name(1), "second");
}

TEST_P(Misuse, TooManyVariables) {
  EXPECT_REFUSED(manager(std::size_t{max_variables} + 1), "variables");
  EXPECT_REFUSED(manager(1).add_variables(SIZE_MAX, NewVariables::free), "variables");
  EXPECT_REFUSED(Builder(GetParam(), SIZE_MAX), "variables");
}

TEST_P(Misuse, ADiagramThatDoesNotFit) {
  const Diagram diagram(manager(3).variable(2));
  EXPECT_REFUSED(manager(2).import(diagram), "variable");
  EXPECT_REFUSED(manager(3).import(diagram, {0, 1}), "variable");
  EXPECT_REFUSED(manager(3).import(diagram, {0, 1, 3}), "variable");
  EXPECT_REFUSED(Diagram(std::vector<Function>()), "function");
}

TEST_P(Misuse, ABuilderOutOfOrder) {
  EXPECT_REFUSED(Builder(GetParam(), Order{0, 0}), "");
  Builder builder(GetParam(), 3);
  const Edge one = builder.leaf(true);
  const Edge middle = builder.node(1, builder.leaf(false), one);
  EXPECT_REFUSED(builder.node(3, one, one), "level");
  EXPECT_REFUSED(builder.node(1, middle, one), "level");
  EXPECT_REFUSED(builder.node(2, one, middle), "level");
  EXPECT_REFUSED(builder.chain(1, 0, one, one), "");
  EXPECT_REFUSED(builder.node(0, Edge::node(5), one), "");
  EXPECT_REFUSED(builder.finish({Edge::node(5)}), "");
  if (!has_complement_edges(GetParam())) {
    EXPECT_REFUSED(builder.node(0, ~middle, one), "complement");
  }
  EXPECT_EQ(builder.finish({middle}).nodes().size(), 1U);
}

}  // namespace
}  // namespace chaindd::test
