/// \file
/// Cofactors, quantification and substitution.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/variable.hpp>
#include <map>
#include <optional>

namespace chaindd {

/// A function as `ite(variable, hi, lo)`.
struct Branch {
  Variable variable = 0;  ///< The first in the order that the function depends on.
  Function lo;            ///< The function with that variable 0.
  Function hi;            ///< The function with that variable 1.
};

/// The top variable of `f` and its two cofactors, the same in every kind. Nothing for a constant.
std::optional<Branch> branch(const Function& f);

/// `f` with the literals' variables fixed; the result does not depend on them. Contradicting
/// literals are a UsageError.
Function restrict(const Function& f, const Cube& literals);

/// Holds where `f` does for some values of `variables`.
Function exists(const Function& f, const Set& variables);
/// Holds where `f` does for all values of `variables`.
Function forall(const Function& f, const Set& variables);

/// The relational product `exists(f & g, variables)`, without building `f & g`.
Function and_exists(const Function& f, const Function& g, const Set& variables);

/// Replaces variables by functions, all at once.
Function compose(const Function& f, const std::map<Variable, Function>& replacements);

/// Replaces variables by variables, all at once. A new one may already be in use.
Function rename(const Function& f, const std::map<Variable, Variable>& old_to_new);

/// The generalised cofactor: at each point, the value of `f` at the nearest solution of `care`,
/// where the top variable weighs most. It agrees with `f` on `care`, and is 0 if `care` is.
Function constrain(const Function& f, const Function& care);

/// Coudert and Madre's *restrict*: like constrain(), but it depends on no variable that `f` does
/// not. Its BDD is mostly smaller than that of `f`.
Function simplify(const Function& f, const Function& care);

/// Whether every solution of `f` is one of `g`. Builds no node.
bool implies(const Function& f, const Function& g);

/// Whether `f` and `g` have no common solution. Builds no node.
bool disjoint(const Function& f, const Function& g);

}  // namespace chaindd
