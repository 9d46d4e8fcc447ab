#include <map>

#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

/// One call on functions given by their numbers, and the number of the model's result.
struct SmallCase {
  std::uint8_t call;
  std::uint8_t arguments;
  std::uint8_t f;
  std::uint8_t g;
  std::uint8_t h;
  std::uint8_t result;
};

/// Every operation on every function or pair of functions, with third operands and further
/// arguments drawn anew for each. The model works them out once for all kinds.
struct SmallCases {
  explicit SmallCases(unsigned variables) {
    Random random(variables);
    for (unsigned number = 0; number < 1U << (1U << variables); ++number) {
      tables.push_back(Table::numbered(variables, number));
    }
    while (arguments.size() < 256) {
      arguments.push_back(random_arguments(random, natural_order(variables), 3));
    }
    const auto count = static_cast<unsigned>(tables.size());
    const auto byte = [](std::size_t number) { return static_cast<std::uint8_t>(number); };
    for (std::size_t index = 0; index < calls<Table>().size(); ++index) {
      const Call<Table>& call = calls<Table>()[index];
      const unsigned cases_per_f = call.operands == 1 ? 16 : count;
      for (unsigned pair = 0; pair < count * cases_per_f; pair += 1 + random.below(stride)) {
        SmallCase next{byte(index), byte(random.below(arguments.size())), byte(pair % count),
                       byte(pair / count % count), byte(random.below(count))};
        next.result = byte(
            call.perform(tables[next.f], tables[next.g], tables[next.h], arguments[next.arguments])
                .number());
        cases.push_back(next);
      }
    }
  }

  static constexpr unsigned stride = thinning * thinning;
  std::vector<Table> tables;
  std::vector<Arguments> arguments;
  std::vector<SmallCase> cases;
};

const SmallCases& small_cases(unsigned variables) {
  static const std::array all{SmallCases(1), SmallCases(2), SmallCases(3)};
  return all.at(variables - 1);
}

std::vector<Function> build_all(const Manager& dd, const std::vector<Table>& tables) {
  std::vector<Function> functions;
  for (const Table& table : tables) {
    functions.push_back(build(dd, table));
    EXPECT_TRUE(is_canonical_form_of(functions.back(), table));
  }
  return functions;
}

void check_small_cases(const Manager& dd, std::size_t stride) {
  const SmallCases& small = small_cases(dd.variable_count());
  const std::vector<Function> all = build_all(dd, small.tables);
  for (std::size_t index = 0; index < small.cases.size(); index += stride) {
    const SmallCase& c = small.cases[index];
    const Call<Function>& call = calls<Function>()[c.call];
    const Arguments& with = small.arguments[c.arguments];
    ASSERT_TRUE(call.perform(all[c.f], all[c.g], all[c.h], with) == all[c.result])
        << call.name << " of " << small.tables[c.f] << ' ' << small.tables[c.g] << ' '
        << small.tables[c.h] << " with " << with;
  }
}

CHAINDD_SUITE_OF_KINDS(EveryFunction);
CHAINDD_SUITE_OF_PATHS(SmallFunctions);

TEST_P(EveryFunction, OfNoVariablesIsAConstant) {
  const Manager dd = manager(0);
  const std::vector<Table> tables{Table::numbered(0, 0), Table::numbered(0, 1)};
  EXPECT_THAT(build_all(dd, tables), testing::ElementsAre(dd.zero(), dd.one()));
  EXPECT_EQ(~dd.zero(), dd.one());
  EXPECT_EQ(dd.one() ^ dd.one(), dd.zero());
  EXPECT_EQ(join(dd.one(), dd.one()), dd.one());
  EXPECT_EQ(dd.one().count(), 1);
  EXPECT_EQ(to_sets(dd.one()), std::vector<Set>{Set()});
  EXPECT_EQ(probability(dd.one(), {}), 1);
}

TEST_P(EveryFunction, OfUpToThreeVariablesAgreesWithItsTableUnderEveryOperation) {
  for (unsigned variables = 1; variables <= 3; ++variables) {
    check_small_cases(manager(variables), 1);
  }
}

TEST_P(SmallFunctions, AgreeWithTheirTablesInAnotherOrder) {
  check_small_cases(manager_in({1, 0}), 3);
  check_small_cases(manager_in({2, 0, 1}), 251);
}

TEST_P(EveryFunction, OfThreeVariablesAnswersEveryTest) {
  const std::vector<Table>& tables = small_cases(3).tables;
  const std::vector<Function> all = build_all(manager(3), tables);
  for (unsigned f = 0; f < all.size(); ++f) {
    EXPECT_EQ(all[f].is_zero(), f == 0);
    EXPECT_EQ(all[f].is_one(), f == 255);
    EXPECT_EQ(all[f].support(), tables[f].support());
    EXPECT_EQ(all[f].count(), tables[f].members().size());
    for (Mask mask = 0; mask < 8; ++mask) {
      EXPECT_EQ(all[f].evaluate(set_of(mask)), tables[f][mask]);
    }
    for (unsigned g = f % thinning; g < all.size(); g += thinning) {
      ASSERT_EQ(all[f] == all[g], f == g);
      ASSERT_EQ(implies(all[f], all[g]), (f & ~g) == 0) << tables[f] << ' ' << tables[g];
      ASSERT_EQ(disjoint(all[f], all[g]), (f & g) == 0) << tables[f] << ' ' << tables[g];
    }
  }
}

TEST_P(EveryFunction, OfFourVariablesHasSizesOfTheKnownSum) {
  const std::map<Kind, std::size_t> sums{{Kind::bdd, 615872},    {Kind::cbdd, 603342},
                                         {Kind::zdd, 614067},    {Kind::czdd, 601537},
                                         {Kind::bdd_ce, 481216}, {Kind::cbdd_ce, 475208}};
  const Manager dd = manager(4);
  std::vector<Function> all{dd.zero(), dd.one()};
  for (Variable variable = 4; variable-- > 0;) {
    const std::vector<Function> below = std::exchange(all, {});
    const Function top = dd.variable(variable);
    for (const Function& hi : below) {
      for (const Function& lo : below) {
        all.push_back(ite(top, hi, lo));
      }
    }
  }
  std::size_t sum = 0;
  for (const Function& f : all) {
    sum += f.node_count();
  }
  EXPECT_EQ(sum, sums.at(GetParam()));
}

}  // namespace
}  // namespace chaindd::test
