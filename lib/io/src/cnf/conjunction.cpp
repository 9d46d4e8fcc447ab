#include "cnf/conjunction.hpp"

#include <algorithm>
#include <array>
#include <chaindd/detail/mix.hpp>
#include <functional>
#include <map>
#include <tuple>
#include <utility>

namespace chaindd::io {
namespace {

/// A hash of what each literal's variable takes part in. It is the same for literals that the
/// formula treats alike, as it does most children of one feature.
std::vector<std::uint64_t> roles_in(const Constraints& formula) {
  std::vector<std::uint64_t> roles(2 * formula.variable_count);
  for (Index i = 0; i < formula.size(); ++i) {
    const IndexSpan lits = formula[i];
    const bool is_pair = i < formula.clauses.size() && lits.size() == 2;
    for (const Lit lit : lits) {
      const std::uint64_t role = is_pair ? lits[0] ^ lits[1] ^ lit : ~std::uint64_t{i};
      roles[lit] += chaindd::detail::mix(role, 0);
      roles[opposite(lit)] += chaindd::detail::mix(chaindd::detail::mix(role, 0), 0);
    }
  }
  return roles;
}

class Conjoiner {
 public:
  Conjoiner(const Constraints& formula, const std::vector<Variable>& order)
      : formula_(formula),
        level_of_(positions_in(order)),
        none_below_(formula.size(), Operand::constant(true)),
        waiting_(none_below_),
        roles_(roles_in(formula)),
        linked_(order.size()),
        factors_(order.size()),
        uses_(order.size()) {}

  Program run() && {
    std::vector<Term> terms;
    for (Index i = 0; i < formula_.size(); ++i) {
      if (formula_[i].empty()) {
        return emitter_.finish({Operand::constant(false)});
      }
      add_terms(i, terms);
    }
    std::ranges::sort(terms, std::greater(),
                      [](const Term& t) { return std::tuple(t.top, t.bottom, t.constraint); });
    Operand result = Operand::constant(true);
    for (auto first = terms.begin(); first != terms.end();) {
      const auto end =
          std::find_if(first, terms.end(), [&](const Term& t) { return t.top != first->top; });
      result = emitter_.conjoin({result, bucket({first, end})});
      first = end;
    }
    return emitter_.finish({result});
  }

 private:
  /// A constraint; or for at-most-one, that `lit` excludes the literals below it. In such steps its
  /// lower part prunes the diagram long before its top is reached.
  struct Term {
    Level top;
    Level bottom;
    Index constraint;
    Lit lit;
    /// A step may walk all of the group below it. So in a large group, those of literals that are
    /// alike are taken as one.
    bool waits = false;
  };

  /// Terms that hidden variables link, kept apart until those are all quantified.
  struct Factor {
    Operand product = Operand::constant(true);
    Index hidden = 0;
  };

  [[nodiscard]] Level level_of(Lit lit) const { return level_of_[variable_of(lit)]; }

  static Operand operand_of(Lit lit) {
    return is_negated(lit) ? !Operand::variable(variable_of(lit))
                           : Operand::variable(variable_of(lit));
  }

  [[nodiscard]] std::vector<Lit> bottom_first(Index constraint) const {
    std::vector<Lit> lits(formula_[constraint].begin(), formula_[constraint].end());
    std::ranges::sort(lits, std::greater(), [&](Lit lit) { return level_of(lit); });
    return lits;
  }

  [[nodiscard]] std::vector<Variable> hidden_in(const Term& term) const {
    std::vector<Variable> hidden;
    for (const Lit lit : formula_.hidden.empty() ? IndexSpan() : formula_[term.constraint]) {
      if (formula_.hidden[variable_of(lit)] && level_of(lit) >= term.top) {
        hidden.push_back(variable_of(lit));
      }
    }
    return hidden;
  }

  void add_terms(Index constraint, std::vector<Term>& terms) {
    const std::vector<Lit> lits = bottom_first(constraint);
    const bool in_steps = formula_.type_of(constraint) == &Constraints::at_most_one;
    for (std::size_t i = in_steps ? 0 : lits.size() - 1; i < lits.size(); ++i) {
      const bool waits = lits.size() > small_group && i + 1 < lits.size() &&
                         roles_[lits[i]] == roles_[lits[i + 1]];
      terms.push_back({level_of(lits[i]), level_of(lits.front()), constraint, lits[i], waits});
      for (const Variable variable : hidden_in(terms.back())) {
        factors_[variable].hidden = 1;
        ++uses_[variable];
      }
    }
  }

  /// What the terms of one level add to the result, which is thus walked once for all of them.
  Operand bucket(std::span<const Term> terms) {
    std::vector<Operand> conjuncts;
    std::vector<std::pair<Variable, Operand>> linked;
    std::vector<Variable> finished;
    for (const Term& term : terms) {
      const std::vector<Variable> hidden = hidden_in(term);
      if (hidden.empty()) {
        conjuncts.push_back(emit(term));
        continue;
      }
      const Variable root = linked_.find(hidden.front());
      linked.emplace_back(root, emit(term));
      for (const Variable variable : hidden) {
        if (const Variable other = linked_.find(variable); other != root) {
          linked.emplace_back(root, factors_[other].product);
          factors_[root].hidden += factors_[other].hidden;
          linked_.join(root, other);
        }
        if (--uses_[variable] == 0) {
          finished.push_back(variable);
        }
      }
    }
    grow_factors(linked, finished, conjuncts);
    return balanced(conjuncts);
  }

  /// Also quantifies the finished variables, and hands over the factors that have no others.
  void grow_factors(const std::vector<std::pair<Variable, Operand>>& linked,
                    const std::vector<Variable>& finished, std::vector<Operand>& complete) {
    struct Growth {
      std::vector<Operand> conjuncts;
      std::vector<Operand> quantified;
    };
    std::map<Variable, Growth> by_factor;
    for (const auto& [variable, conjunct] : linked) {
      by_factor[linked_.find(variable)].conjuncts.push_back(conjunct);
    }
    for (const Variable variable : finished) {
      by_factor[linked_.find(variable)].quantified.push_back(Operand::variable(variable));
    }
    for (auto& [root, growth] : by_factor) {
      Factor& factor = factors_[root];
      factor.product = emitter_.conjoin({factor.product, balanced(growth.conjuncts)});
      if (!growth.quantified.empty()) {
        factor.hidden -= static_cast<Index>(growth.quantified.size());
        growth.quantified.insert(growth.quantified.begin(), factor.product);
        factor.product = emitter_.emit(Opcode::exists, growth.quantified);
      }
      if (factor.hidden == 0) {
        complete.push_back(factor.product);
      }
    }
  }

  Operand emit(const Term& term) {
    const auto type = formula_.type_of(term.constraint);
    if (type == &Constraints::at_most_one) {
      Operand& none = none_below_[term.constraint];
      Operand& waiting = waiting_[term.constraint];
      waiting = waiting == Operand::constant(true)
                    ? emitter_.disjoin({!operand_of(term.lit), none})
                    : emitter_.ite(operand_of(term.lit), none, waiting);
      none = emitter_.conjoin({none, !operand_of(term.lit)});
      return term.waits ? Operand::constant(true) : std::exchange(waiting, Operand::constant(true));
    }
    std::vector<Operand> operands;
    for (const Lit lit : bottom_first(term.constraint)) {
      operands.push_back(operand_of(lit));
    }
    return type == &Constraints::clauses ? emitter_.disjoin(operands)
                                         : balanced(operands, Opcode::exclusive_or);
  }

  Operand balanced(std::span<const Operand> terms, Opcode opcode = Opcode::conjoin) {
    if (terms.size() < 2) {
      return terms.empty() ? Operand::constant(opcode == Opcode::conjoin) : terms.front();
    }
    const std::array halves{balanced(terms.first(terms.size() / 2), opcode),
                            balanced(terms.subspan(terms.size() / 2), opcode)};
    return opcode == Opcode::conjoin ? emitter_.conjoin(halves) : emitter_.exclusive_or(halves);
  }

  const Constraints& formula_;
  std::vector<Level> level_of_;
  std::vector<Operand> none_below_;  // For at-most-one: that none of its literals so far holds.
  std::vector<Operand> waiting_;     // Its steps that are not yet in the result.
  std::vector<std::uint64_t> roles_;
  Partition linked_;
  std::vector<Factor> factors_;  // By the representative in linked_.
  std::vector<Index> uses_;      // Terms still to come that name a hidden variable.
  Emitter emitter_;
};

}  // namespace

Program conjunction_of(const Constraints& formula, const std::vector<Variable>& order) {
  return Conjoiner(formula, order).run();
}

Constraints whole_of(const Simplified& formula) {
  Constraints whole = formula.core;
  for (Variable variable = 0; variable < formula.values.size(); ++variable) {
    const Lit value = formula.values[variable];
    if (value == lit_of(variable) || whole.is_hidden(variable)) {
      continue;
    }
    if (value >= formula.truth()) {
      whole.clauses.add(std::array{lit_of(variable, is_negated(value))});
    } else {
      whole.parities.add(std::array{lit_of(variable), opposite(value)});
    }
  }
  return whole;
}

}  // namespace chaindd::io
