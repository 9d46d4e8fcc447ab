#pragma once

#include <chaindd/io/question.hpp>
#include <chaindd/variable.hpp>
#include <cstddef>
#include <vector>

#include "order/lists.hpp"

namespace chaindd::io {

/// Twice its variable, plus 1 if negated.
using Lit = Index;

constexpr Lit lit_of(Variable variable, bool negated = false) {
  return 2 * variable + (negated ? 1 : 0);
}
constexpr Variable variable_of(Lit lit) { return lit / 2; }
constexpr bool is_negated(Lit lit) { return lit % 2 != 0; }
constexpr Lit opposite(Lit lit) { return lit ^ 1U; }

/// An at-most-one of up to this many literals may take time and space for each pair of them.
inline constexpr std::size_t small_group = 32;

/// A conjunction of constraints, each a list of literals.
struct Constraints {
  std::size_t variable_count = 0;
  Lists clauses;      ///< At least one literal holds.
  Lists parities;     ///< An odd number hold.
  Lists at_most_one;  ///< At most one holds.
  /// The variables that are quantified existentially; empty if none is.
  std::vector<bool> hidden;

  [[nodiscard]] bool is_hidden(Variable variable) const {
    return !hidden.empty() && hidden[variable];
  }

  /// Constraints are numbered through the three lists.
  [[nodiscard]] Index size() const { return clauses.size() + parities.size() + at_most_one.size(); }
  IndexSpan operator[](Index index) const {
    if (index < clauses.size()) {
      return clauses[index];
    }
    index -= clauses.size();
    return index < parities.size() ? parities[index] : at_most_one[index - parities.size()];
  }
  /// The list that holds a constraint.
  [[nodiscard]] Lists Constraints::*type_of(Index index) const {
    if (index < clauses.size()) {
      return &Constraints::clauses;
    }
    return index - clauses.size() < parities.size() ? &Constraints::parities
                                                    : &Constraints::at_most_one;
  }
};

/// A formula with the same solutions as the one it was made from.
struct Simplified {
  /// Over the variables that stand for themselves, each at most once in a constraint.
  Constraints core;
  /// The literal that each variable equals: its own, a core variable's, truth() or its opposite.
  std::vector<Lit> values;
  /// The literals that propagation looked at.
  std::size_t steps = 0;

  [[nodiscard]] Lit truth() const { return lit_of(static_cast<Variable>(values.size())); }
};

/// Finds fixed and equivalent variables by propagation and probing, and at-most-one constraints
/// among the binary clauses. The effort is linear in the formula's length.
Simplified simplify(const Constraints& formula);

/// A formula that gives the same answer to the question. Variables that are mere functions of
/// others, and that nothing else uses, have lost their constraints and are true.
Constraints without_definitions(const Constraints& formula, const Question& question);

/// Replaces cliques of binary clauses, which must be sorted and distinct, by at-most-one.
void recover_at_most_one(Constraints& formula);

}  // namespace chaindd::io
