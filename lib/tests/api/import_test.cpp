#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(Import);

TEST_P(Import, ConvertsToEveryKindAndOrder) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    for (const Kind kind : all_kinds) {
      const Order order =
          random.coin() ? f.manager().order() : random.shuffled_order(table.variables());
      EXPECT_TRUE(is_canonical_form_of(make_manager(kind, order).import(f), table))
          << "as " << to_string(kind);
    }
  });
}

TEST_P(Import, ConvertsLongChains) {
  for (unsigned seed = 0; seed < 16 / thinning; ++seed) {
    Random random(seed);
    const Order order = random.shuffled_order(200);
    const Levelized model = random.chained_function(levelized_zero(order));
    const Function f = build(manager_in(order), model);
    for (const Kind kind : all_kinds) {
      EXPECT_TRUE(is_canonical_form_of(make_manager(kind, order).import(f), model))
          << "as " << to_string(kind);
    }
  }
}

TEST_P(Import, MapsVariablesAndLeavesTheOthersFree) {
  for_random_functions(GetParam(), [](const Function& f, const Table& table, Random& random) {
    const unsigned variables = table.variables() + 2;
    Order targets = random.shuffled_order(variables);
    targets.resize(table.variables());
    if (random.coin()) {
      std::ranges::sort(targets);
    }
    const Table model(variables, [&](Mask mask) {
      Mask source = 0;
      for (Variable variable = 0; variable < targets.size(); ++variable) {
        source |= ((mask >> targets[variable]) & 1U) << variable;
      }
      return table[source];
    });
    const Manager dd(all_kinds.at(random.below(all_kinds.size())), variables);
    EXPECT_TRUE(is_canonical_form_of(dd.import(Diagram(f), targets).front(), model));
    EXPECT_TRUE(is_canonical_form_of(
        dd.import(f), Table(variables, [&](Mask mask) { return table[mask % table.size()]; })));
  });
}

TEST_P(Import, ReducesWhatABuilderDescribes) {
  Builder builder(GetParam(), 3);
  const Edge last = builder.node(2, builder.leaf(false), builder.leaf(true));
  const Edge twin = builder.node(2, builder.leaf(false), builder.leaf(true));
  const Edge root = builder.node(0, builder.node(1, last, twin), builder.node(1, twin, last));
  const Manager dd = manager(3);
  EXPECT_THAT(dd.import(builder.finish({root, builder.leaf(false)})),
              testing::ElementsAre(dd.variable(2), dd.zero()));
}

TEST_P(Import, ReadsAChainAsItsKindDefinesIt) {
  Builder builder(GetParam(), 4);
  if (!is_chained(GetParam())) {
    EXPECT_REFUSED(builder.chain(1, 2, builder.leaf(false), builder.leaf(true)), "chain");
    return;
  }
  const Edge chain = builder.chain(1, 2, builder.leaf(false), builder.leaf(true));
  const Manager dd(Kind::bdd, 4);
  EXPECT_EQ(dd.import(builder.finish({chain})).front(),
            GetParam() == Kind::czdd ? dd.cube({{0, false}, {2, true}, {3, false}})
                                     : dd.variable(1) | dd.variable(2));
}

TEST_P(Import, TakesADiagramThatOutlivedItsManager) {
  const Diagram diagram(equal_halves(manager(8), 4));
  const Manager dd = manager(8);
  EXPECT_EQ(dd.import(diagram).front(), equal_halves(dd, 4));
}

}  // namespace
}  // namespace chaindd::test
