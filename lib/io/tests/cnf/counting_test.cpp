#include <fmt/format.h>

#include <random>
#include <sstream>

#include "../formats/truth.hpp"
#include "cnf/conjunction.hpp"
#include "cnf/feature_model.hpp"
#include "text/names.hpp"

namespace chaindd::io::test {
namespace {

using testing::HasSubstr;

Count counted(const std::string& text, Options options = {}, Kind kind = Kind::cbdd_ce) {
  std::istringstream in(text);
  options.format = Format::cnf;
  return count(in, kind, options);
}

std::string answer_to(const std::string& text) {
  const Count result = counted(text);
  return result.type + " " + to_string(result.total);
}

/// A formula with what simplification looks for, and its meaning by brute force.
class RandomFormula {
 public:
  explicit RandomFormula(unsigned seed) : random_(seed), variables_(1 + below(9)) {
    holds_.assign(1U << variables_, true);
    for (int i = below(variables_ + 3); i > 0; --i) {
      std::vector<int> lits(1 + below(4) + (below(4) != 0 ? 1 : 0));
      std::ranges::generate(lits, [&] { return (1 + below(variables_)) * (below(2) * 2 - 1); });
      add_pattern(lits, below(8));
    }
    for (int variable = 0; variable < variables_; ++variable) {
      shown_ |= seed % 2 == 0 || below(2) == 0 ? 1U << variable : 0;
      const int least = seed % 3 == 1 ? 0 : -2;
      weights_.push_back(seed % 3 == 0 ? std::array{4, 4}
                                       : std::array{least + below(9), least + below(9)});
    }
  }

  [[nodiscard]] std::string text() const {
    std::string text = fmt::format("p cnf {} {}\n{}", variables_, count_, clauses_);
    for (int v = 0; v < variables_; ++v) {
      text += is_shown(v) ? fmt::format("c p show {} 0\n", v + 1) : "c p show 0\n";
      if (weights_[v] != std::array{4, 4}) {
        text += fmt::format("c p weight -{0} {1}/4 0\nc p weight {0} {2}/4 0\n", v + 1,
                            weights_[v][0], weights_[v][1]);
      }
    }
    return text;
  }

  [[nodiscard]] std::string truth() const {
    std::string table;
    for (const bool holds : holds_) {
      table += holds ? '1' : '0';
    }
    return table;
  }

  /// The count with these variables true.
  [[nodiscard]] mpq_class count(unsigned ones) const {
    std::vector<bool> seen(holds_.size());
    mpq_class sum = 0;
    for (unsigned mask = 0; mask < holds_.size(); ++mask) {
      if (holds_[mask] && (mask & ones) == ones && !seen[mask & shown_]) {
        seen[mask & shown_] = true;
        mpq_class product = 1;
        for (int v = 0; v < variables_; ++v) {
          product *= is_shown(v) ? mpq_class(weights_[v][mask >> v & 1U]) / 4 : mpq_class(1);
        }
        sum += product;
      }
    }
    return sum;
  }

 private:
  int below(int limit) { return static_cast<int>(random_() / 16 % limit); }
  [[nodiscard]] bool is_shown(int variable) const { return (shown_ >> variable & 1U) != 0; }

  void add_pattern(const std::vector<int>& lits, int pattern) {
    if (pattern == 0) {
      add({lits.front(), -lits.back()}, false);
      add({-lits.front(), lits.back()}, false);
    } else if (pattern == 4 || pattern == 5) {
      add(lits, false);  // With the next, an OR gate, of which one clause may be missing.
      for (const int lit :
           std::span(lits).last(lits.size() - std::min<std::size_t>(lits.size(), pattern - 3))) {
        add({-lits.front(), -lit}, false);
      }
    } else if (pattern < 3) {
      for (std::size_t i = 0; i < lits.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
          add({-std::abs(lits[i]), -std::abs(lits[j])}, false);
        }
      }
    } else {
      add(lits, pattern == 3);
    }
  }

  void add(const std::vector<int>& lits, bool is_xor) {
    ++count_;
    clauses_ += is_xor ? "x" : "";
    for (const int lit : lits) {
      clauses_ += std::to_string(lit) + " ";
    }
    clauses_ += "0\n";
    for (unsigned mask = 0; mask < holds_.size(); ++mask) {
      const auto hold = std::ranges::count_if(
          lits, [&](int lit) { return ((mask >> (std::abs(lit) - 1) & 1U) != 0) == (lit > 0); });
      holds_[mask] = holds_[mask] && (is_xor ? hold % 2 == 1 : hold > 0);
    }
  }

  std::minstd_rand random_;
  int variables_;
  int count_ = 0;
  unsigned shown_ = 0;
  std::string clauses_;
  std::vector<bool> holds_;
  std::vector<std::array<int, 2>> weights_;
};

mpq_class exactly(const Amount& amount) {
  return std::visit([](const auto& number) { return mpq_class(number); }, amount);
}

TEST(Counting, AgreesWithBruteForceInEveryKindAndOrder) {
  for (unsigned seed = 1; seed <= 600; ++seed) {
    const RandomFormula formula(seed);
    SCOPED_TRACE(formula.text());
    const Kind kind = all_kinds[seed / 6 % all_kinds.size()];
    const Options options{.format = Format::cnf,
                          .order = seed % 5 < 2 ? Order::file : Order::automatic,
                          .per_variable = seed % 7 != 0};
    ASSERT_EQ(truth_of(parsed(formula.text(), options), kind), formula.truth());
    const Count result = counted(formula.text(), options, kind);
    ASSERT_EQ(exactly(result.total), formula.count(0));
    ASSERT_EQ(exactly(counted(formula.text()).total), formula.count(0));
    for (const VariableCount& variable : result.variables) {
      ASSERT_EQ(exactly(variable.count), formula.count(1U << (std::stoi(variable.name) - 1)));
    }
  }
}

TEST(Counting, DropsLayersOfDefinitionsThatNothingUses) {
  constexpr int inputs = 60;
  constexpr int all = 600;
  std::minstd_rand random(1);
  std::string clauses = "1 2 0\n";
  for (int y = inputs + 1; y <= all; ++y) {
    const auto input = [&](int third) { return 1 + third + 3 * (random() % ((y - 1) / 3)); };
    constexpr std::array forms{"-{0} {1} {2} {3} 0 {0} -{1} 0 {0} -{2} 0 {0} -{3} 0\n",
                               "x{0} {1} {2} {3} 0\n",
                               "-{1} -{2} {0} 0 -{1} {2} -{0} 0 {1} -{3} {0} 0 {1} {3} -{0} 0\n"};
    clauses += fmt::format(fmt::runtime(forms.at(y % 3)), y, input(0), input(1), input(2));
  }
  const Count result = counted(fmt::format("p cnf {} 0\n{}", all, clauses),
                               {.time_limit = std::chrono::seconds(60)});
  EXPECT_EQ(exactly(result.total), mpz_class(3) << (inputs - 2));
  EXPECT_LT(result.nodes, all);
}

TEST(Counting, ReadsEachToolsDialect) {
  const std::string clause = "p cnf 2 1\n1 2 0\n";
  for (const auto& [text, expected] : std::vector<Case>{
           {clause, "mc 3"},
           {"c t pmc\n" + clause, "pmc 3"},
           {"c t mc\nc p show 1 0\n" + clause, "mc 3"},
           {"c t is the time\nc ind is short for independent\n" + clause, "mc 3"},
           {clause + "c p show 0", "pmc 1"},
           {clause + "c ind 1 0\nc p show 1 0\nc p optshow 1 2 0", "pmc 2"},
           {clause + "c ind 1 1 0\nc ind 1 0", "pmc 2"},
           {clause + "c show 1 0\nc show the rest", "pmc 2"},
           {"c weights are uniform\nc w is a weight\n" + clause, "mc 3"},
           {clause + "c w 1 0.25 0\nc w -1 2 0", "wmc 2.5000000000000000000e+00"},
           {clause + "c MUST MULTIPLY BY 10 0", "mc 30"},
           {clause + "c must multiply by 1/4", "wmc 7.5000000000000000000e-01"},
           {clause + "c p weight 1 .25 0", "wmc 1.2500000000000000000e+00"},
           {clause + "c p show 1 0\nc p weight 1 3 0\nc p weight -1 1E1 0\nc p weight 2 0.5 0",
            "pwmc 1.3000000000000000000e+01"},
           {clause + "w 1 0.25\nw 2 -1", "wmc 1.2500000000000000000e+00"},
           {"p wcnf 2 1\nw 1 0.5 0\nw -1 2 0\n1 2 0", "wmc 3.0000000000000000000e+00"},
           {"p pcnf 2 1 1\nvp 2 0\n1 2 0", "pmc 2"},
           {"c t wmc\np cnf 1 2\n1 0\n-1 0", "wmc 0.0000000000000000000e+00"},
           {"p cnf 1 0\nc p weight 1 1e100 0\nc p weight -1 -" + std::string(100, '9') + " 0",
            "wmc 1.0000000000000000000e+00"}}) {
    EXPECT_EQ(answer_to(text), expected) << text;
  }
}

TEST(Counting, NeitherUnderflowsNorOverflows) {
  for (const auto& [exponent, expected] :
       std::vector<Case>{{"-9000", "1.3220708194808066369e-8999523"},
                         {"9000", "1.3220708194808066369e+9000477"}}) {
    std::string text = "p cnf 1000 0\n";  // 3^1000 is 1.32207081948080663689...e477.
    for (int v = 1; v <= 1000; ++v) {
      text += fmt::format("c p weight {0} 1e{1} 0\nc p weight -{0} 2e{1} 0\n", v, exponent);
    }
    const Count result = counted(text, {.per_variable = true});
    EXPECT_EQ(to_string(result.total), expected);
    EXPECT_NEAR(log10_of(result.total), 1000 * std::stod(exponent) + 477.1212547, 1e-6);
    EXPECT_DOUBLE_EQ(result.variables[500].share, 1.0 / 3);
  }
}

TEST(Counting, ANegativeWeightNeedsNoLongNumbers) {
  constexpr int variables = 4000;
  std::string text = fmt::format("p cnf {} {}\n", variables, variables - 1);
  for (int v = 1; v < variables; ++v) {
    text += fmt::format("{0} {1} 0\nc p weight {1} 0.123456789 0\n", v, v + 1);
  }
  const Workload workload = parsed(text + "c p weight 1 -1 0\nc p weight -1 1 0",
                                   {.format = Format::cnf, .order = Order::file, .counting = true});
  Model model = build(workload, Kind::bdd);
  model.manager.set_query_memory_limit(1000 * variables);  // Exact sums would take 60 MB.
  const Count result = answer(workload.question, model.outputs[0], {.per_variable = true});
  // Where x2 is 1, x1 is free and its weights cancel. All that is left has x1 = x3 = 1.
  EXPECT_EQ(exactly(result.variables[1].count), 0);
  EXPECT_DOUBLE_EQ(result.variables[2].share, 1);
  EXPECT_LT(exactly(result.total), 0);
}

TEST(Simplifying, FalsifiesALongClauseInLinearSteps) {
  const auto steps_for = [](Variable variables) {
    Constraints formula{variables};
    std::vector<Lit> long_clause;
    for (Variable variable = 0; variable < variables; ++variable) {
      long_clause.push_back(lit_of(variable));
      if (variable + 2 < variables) {
        formula.clauses.add(std::array{lit_of(variable, true)});
      }
    }
    formula.clauses.add(long_clause);
    return simplify(formula).steps;
  };
  EXPECT_LT(steps_for(8000), 5 * steps_for(2000));
}

TEST(Simplifying, KeepsTheMeaningOfAtMostOne) {
  constexpr Variable variables = 6;
  const auto solutions = [](const Constraints& formula) {
    return truth_of({variables, {}, {}, {}, {"f"}, conjunction_of(formula, indices(variables))});
  };
  std::minstd_rand random(5);
  const auto literals = [&](std::size_t count) {
    std::vector<Lit> lits(count);
    std::ranges::generate(lits, [&] { return random() % (2 * variables); });
    return lits;
  };
  for (int round = 0; round < 1000; ++round) {
    Constraints formula{variables};
    for (int clause = 0; clause < round % 7; ++clause) {
      formula.clauses.add(literals(1 + random() % 3));
    }
    formula.at_most_one.add(literals(2 + random() % 4));
    ASSERT_EQ(solutions(whole_of(simplify(formula))), solutions(formula)) << round;
  }
}

TEST(FeatureModel, AGroupCostsInProportionToItsSize) {
  for (const auto& [least, most] : {std::pair(1, 1), {0, 1}, {1, 9999}, {0, 9999}, {2, 3}}) {
    for (const Variable size : {30, 40, 500, 1900, 2100}) {
      FeatureModel model{numbered_names("f", size + 1), {{0, least, most, indices(size + 1)}}};
      std::erase(model.groups[0].children, 0);
      const Workload workload = workload_of(model, {});
      for (const Kind kind : {Kind::bdd, Kind::cbdd, Kind::czdd}) {
        EXPECT_LT(build(workload, kind).statistics.operations, 100 * size) << most << ' ' << size;
      }
      const Constraints formula = take_short_constraints(model);
      EXPECT_LT(formula.clauses.total_length() + formula.at_most_one.total_length(), 40 * size);
      if (most == 1) {
        EXPECT_EQ(build(workload, Kind::bdd).outputs[0].count(), size + 1 - least);
      }
    }
  }
}

TEST(FeatureModel, ConstraintsAreMultipliedOutInProportionToTheirLength) {
  constexpr Variable features = 4400;
  FeatureModel model{numbered_names("f", features)};
  LogicGraph& graph = model.constraints;
  graph.outputs.resize(features / 11, LogicGraph::constant(false));
  for (Variable feature = 0; feature < features; ++feature) {
    Wire& parity = graph.outputs[feature / 11];
    parity = graph.exclusive_or(parity, graph.variable(feature));
  }
  EXPECT_EQ(build(workload_of(model, {}), Kind::bdd).outputs[0].count(), mpz_class(1) << 3999U);
  EXPECT_LT(take_short_constraints(model).clauses.total_length(), 64 * features);
}

TEST(Counting, RefusesABadQuestionAtItsLineWhileLoadingPassesOverIt) {
  for (const Case& bad : std::vector<Case>{
           {"c p weight 3 0.5 0", ":3: expected a literal of one of the header's 2"},
           {"c p weight 0 0.5 0", ":3: expected a literal"},
           {"c p weight 1 0,5 0", ":3: expected a weight"},
           {"c p weight 1 nan 0", ":3: expected a weight"},
           {"c p weight 1 1/0 0", ":3: expected a weight"},
           {"c p weight 1 1e99999999999999999999 0", ":3: expected a weight"},
           {"c p weight 1 0", ":3: expected a literal, its weight and 0"},
           {"c p weight 1 2 0", ":3: a weight outside 0 to 1"},
           {"c p weight 1 1 0\nc p weight 1 1 0", ":4: the weight of literal 1 is repeated"},
           {"c p show 3 0", ":3: expected one of the header's 2"},
           {"c ind -1 0", ":3: expected one of"},
           {"c ind x 0", ":3: expected one of"},
           {"c p show 1", ":3: the list of variables to count over does not end in 0"},
           {"c weights 0.3 0.7 0.4", ":3: expected two weights for each of the 2 variables"},
           {"c weights 1 1 1 1\nw 1 0.5", ":4: the weight of literal 1 is repeated"},
           {"c p show 1 0\nc ind 2 0", ":4: 'c ind' lists other variables"},
           {"c t amc-complex", ":3: expected the type"},
           {"c t mc\nc t pmc", ":4: the type is repeated"},
           {"c MUST MULTIPLY BY 2**99999999999", ":3: expected a multiplier"},
           {"c MUST MULTIPLY BY 2 3", ":3: expected one number"}}) {
    const std::string text = "p cnf 2 1\n1 2 0\n" + bad.text;
    EXPECT_THAT(refusal([&] { counted(text); }), HasSubstr(bad.expected));
    EXPECT_EQ(truth("cnf", text), "0111");
  }
}

TEST(Counting, AnswersAnyQuestionAboutAFunction) {
  const Manager dd(Kind::zdd, {"a", "b", "c"});
  const Function f = dd.variable(0) & (dd.variable(1) ^ dd.variable(2));
  const Count result =
      answer({.projected = true, .hidden = {false, false, true}}, f, {.per_variable = true});
  EXPECT_EQ(to_string(result.total), "2");
  ASSERT_EQ(result.variables.size(), 2);
  EXPECT_EQ(result.variables[0].share, 1);
  EXPECT_EQ(result.variables[1].name, "b");
  EXPECT_THROW(answer({.projected = true, .hidden = {true}}, f), UsageError);
  EXPECT_THROW(answer({.multiplier = {1, 2}}, f), UsageError);
}

}  // namespace
}  // namespace chaindd::io::test
