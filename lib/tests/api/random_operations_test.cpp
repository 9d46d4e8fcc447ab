#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

template <class Model>
void check_tests(const Function& f, const Function& g, const Model& model_f, const Model& model_g) {
  const std::size_t stored = f.manager().statistics().stored_nodes;
  EXPECT_EQ(implies(f, g), (model_f & model_g) == model_f);
  EXPECT_EQ(disjoint(f, g), (model_f - model_g) == model_f);
  EXPECT_LE(f.manager().statistics().stored_nodes, stored);
  EXPECT_TRUE(implies(f & g, f));
  EXPECT_TRUE(disjoint(f - g, g));
  EXPECT_EQ(f.support(), model_f.support());
}

/// Takes three functions through every operation, and on with some of the results.
template <class Model>
void check_operations(const Manager& dd, std::vector<Model> models, Random& random,
                      unsigned most_renamed) {
  constexpr std::size_t largest_reused = 600;
  const Order order = dd.order();
  std::vector<Function> functions;
  functions.reserve(models.size());
  for (const Model& model : models) {
    functions.push_back(build(dd, model));
  }
  for (std::size_t index = 0; index < calls<Model>().size(); ++index) {
    const Arguments with = random_arguments(random, order, most_renamed);
    const unsigned f = random.below(models.size());
    const unsigned g = random.below(models.size());
    const unsigned h = random.below(models.size());
    const Call<Function>& call = calls<Function>()[index];
    const Function result = call.perform(functions[f], functions[g], functions[h], with);
    const Model expected = calls<Model>()[index].perform(models[f], models[g], models[h], with);
    ASSERT_TRUE(is_canonical_form_of(result, expected)) << call.name << " with " << with;
    if (random.below(6) == 0 && result.node_count() <= largest_reused) {
      functions.push_back(result);
      models.push_back(expected);
    }
  }
  check_tests(functions[0], functions[1], models[0], models[1]);
  for (std::size_t index = 0; index < models.size(); ++index) {
    EXPECT_EQ(functions[index], build(dd, models[index]));
  }
}

unsigned seed_of(const std::tuple<Kind, Path>& setting, unsigned round) {
  return 4 * round + static_cast<unsigned>(std::get<Path>(setting));
}

CHAINDD_SUITE_OF_PATHS(RandomOperations);

TEST_P(RandomOperations, ComposeManyVariablesAtOnce) {
  for (unsigned round = 0; round < 24 / thinning; ++round) {
    Random random(seed_of(GetParam(), round));
    const Order order = random.shuffled_order(5 + random.below(4));
    const Manager dd = manager_in(order);
    const Table table = random.table(order);
    std::map<Variable, Table> tables;
    std::map<Variable, Function> functions;
    for (Variable variable = random.below(2); variable < 5; ++variable) {
      const Table& replacement = tables.emplace(variable, random.table(order)).first->second;
      functions.emplace(variable, build(dd, replacement));
    }
    ASSERT_TRUE(is_canonical_form_of(compose(build(dd, table), functions), compose(table, tables)));
  }
}

TEST_P(RandomOperations, OneRenamingStaysRightWhileTheManagerChanges) {
  Random random(seed_of(GetParam(), 0));
  Manager dd = manager_in(natural_order(7));
  const std::map<Variable, Variable> old_to_new{{1, 0}, {3, 2}, {5, 6}, {6, 5}};
  Table table = random.table(dd.order());
  for (unsigned round = 1; round <= 40; ++round) {
    table = table ^ random.table(dd.order());
    ASSERT_TRUE(
        is_canonical_form_of(rename(build(dd, table), old_to_new), rename(table, old_to_new)))
        << "round " << round;
    if (round % 7 == 0) {
      dd.collect();
    } else if (round % 11 == 0) {
      dd.set_order(random.shuffled_order(7));
    }
  }
}

TEST_P(RandomOperations, AgreeWithTruthTables) {
  for (unsigned round = 0; round < 24 / thinning && !HasFailure(); ++round) {
    Random random(seed_of(GetParam(), round));
    const unsigned variables = 4 + random.below(9);
    const Order order =
        round % 2 == 0 ? natural_order(variables) : random.shuffled_order(variables);
    const std::vector<Table> tables{random.table(order), random.table(order), random.table(order)};
    SCOPED_TRACE(testing::Message() << "round " << round << " of " << variables << " variables");
    check_operations(manager_in(order), tables, random, variables);
  }
}

TEST_P(RandomOperations, AgreeWithLevelizedDiagramsOverLongChains) {
  for (unsigned round = 0; round < 8 / thinning && !HasFailure(); ++round) {
    Random random(seed_of(GetParam(), round));
    const unsigned variables = round == 0 ? 300 : 20 + random.below(120);
    const Order order =
        round % 2 == 0 ? natural_order(variables) : random.shuffled_order(variables);
    const Levelized zero = levelized_zero(order);
    const std::vector<Levelized> models{random.chained_function(zero),
                                        random.chained_function(zero),
                                        random.chained_function(zero)};
    SCOPED_TRACE(testing::Message() << "round " << round << " of " << variables << " variables");
    check_operations(manager_in(order), models, random, 3);
  }
}

}  // namespace
}  // namespace chaindd::test
