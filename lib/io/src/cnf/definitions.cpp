#include <algorithm>
#include <deque>

#include "cnf/constraints.hpp"

// A variable is *defined* if its constraints give it exactly one value whatever the others are. If
// nothing else uses it, each solution of the rest has one extension, and so the count is the
// rest's.
namespace chaindd::io {
namespace {

/// A definition over more variables is recognised only if it is a parity, an AND or an OR.
constexpr std::size_t most_tabulated_inputs = 10;

class DefinitionFinder {
 public:
  DefinitionFinder(const Constraints& formula, const Question& question)
      : formula_(formula),
        question_(question),
        uses_(Lists::grouped(formula.variable_count,
                             [&](auto put) {
                               for (Index i = 0; i < formula.size(); ++i) {
                                 for (const Lit lit : formula[i]) {
                                   put(variable_of(lit), i);
                                 }
                               }
                             })),
        is_dropped_(formula.size()) {}

  Constraints without_definitions() && {
    Constraints rest{formula_.variable_count, {}, {}, {}, formula_.hidden};
    const std::vector<Index> all = indices(formula_.variable_count);
    std::deque<Variable> waiting(all.rbegin(), all.rend());  // Gates mostly follow their inputs.
    std::vector<bool> is_waiting(all.size(), true);
    // A variable with many uses may be looked at again and again, so the effort is capped.
    const std::size_t allowance = 10'000'000 + 20 * uses_.total_length();
    for (; !waiting.empty() && work_ < allowance; waiting.pop_front()) {
      const Variable variable = waiting.front();
      if (weighs_alike(variable) && is_defined(variable)) {
        rest.clauses.add(std::array{lit_of(variable)});
        for (const Index constraint : own_) {
          is_dropped_[constraint] = true;
        }
        for (const Variable input : inputs_) {
          if (!is_waiting[input]) {
            is_waiting[input] = true;
            waiting.push_back(input);
          }
        }
      }
      is_waiting[variable] = false;
    }
    for (Index i = 0; i < formula_.size(); ++i) {
      if (!is_dropped_[i]) {
        (rest.*formula_.type_of(i)).add(formula_[i]);
      }
    }
    return rest;
  }

 private:
  [[nodiscard]] bool weighs_alike(Variable variable) const {
    return question_.weights.empty() || formula_.is_hidden(variable) ||
           question_.weights[variable].if_zero == question_.weights[variable].if_one;
  }

  // Leaves the variable's constraints in own_, and their other variables in inputs_.
  bool is_defined(Variable variable) {
    own_.clear();
    inputs_.clear();
    work_ += uses_[variable].size();
    for (const Index constraint : uses_[variable]) {
      if (!is_dropped_[constraint]) {
        own_.push_back(constraint);
      }
    }
    // One constraint is a definition only if it is a parity. This spares most long clauses a look.
    const bool has_parity = !own_.empty() && own_.back() >= formula_.clauses.size();
    if (own_.empty() || has_parity != (own_.size() == 1) ||
        std::ranges::adjacent_find(own_) != own_.end()) {
      return false;
    }
    for (const Index constraint : own_) {
      work_ += formula_[constraint].size();
      std::ranges::transform(formula_[constraint], std::back_inserter(inputs_), variable_of);
    }
    std::ranges::sort(inputs_);
    inputs_.erase(std::unique(inputs_.begin(), inputs_.end()), inputs_.end());
    std::erase(inputs_, variable);
    const auto is_hidden = [&](Variable other) { return formula_.is_hidden(other); };
    if (!is_hidden(variable) && std::ranges::any_of(inputs_, is_hidden)) {
      return false;
    }
    return has_parity || is_gate(lit_of(variable)) || is_gate(lit_of(variable, true)) ||
           (inputs_.size() <= most_tabulated_inputs && has_one_value_in_every_row(variable));
  }

  // Whether the clauses say just that `output` is the OR of some literals.
  [[nodiscard]] bool is_gate(Lit output) const {
    std::vector<Lit> disjuncts;
    std::vector<Lit> causes;
    for (const Index constraint : own_) {
      const IndexSpan clause = formula_.clauses[constraint];
      if (clause.size() == 2 && (clause[0] == output || clause[1] == output)) {
        causes.push_back(opposite(clause[clause[0] == output ? 1 : 0]));
      } else if (disjuncts.empty()) {
        disjuncts.assign(clause.begin(), clause.end());
      } else {
        return false;
      }
    }
    causes.push_back(opposite(output));
    std::ranges::sort(causes);
    std::ranges::sort(disjuncts);
    return causes == disjuncts;
  }

  bool has_one_value_in_every_row(Variable variable) {
    // A row holds the inputs' values, and in its highest bit the variable's.
    const unsigned rows = 1U << inputs_.size();
    std::vector<std::pair<unsigned, unsigned>> clauses;  // Bits of their 1s and of their 0s.
    for (const Index constraint : own_) {
      auto& [ones, zeros] = clauses.emplace_back();
      for (const Lit lit : formula_.clauses[constraint]) {
        const auto position = std::ranges::lower_bound(inputs_, variable_of(lit)) - inputs_.begin();
        (is_negated(lit) ? zeros : ones) |= variable_of(lit) == variable ? rows : 1U << position;
      }
    }
    const auto holds = [&](unsigned row) {
      return std::ranges::all_of(clauses, [&](auto clause) {
        return ((clause.first & row) | (clause.second & ~row)) != 0;
      });
    };
    for (unsigned row = 0; row < rows; ++row) {
      work_ += clauses.size() / 8;
      if (holds(row) == holds(row | rows)) {
        return false;
      }
    }
    return true;
  }

  const Constraints& formula_;
  const Question& question_;
  Lists uses_;  // By variable: its constraints, once for each occurrence.
  std::vector<bool> is_dropped_;
  std::vector<Index> own_;
  std::vector<Variable> inputs_;
  std::size_t work_ = 0;
};

}  // namespace

Constraints without_definitions(const Constraints& formula, const Question& question) {
  return DefinitionFinder(formula, question).without_definitions();
}

}  // namespace chaindd::io
