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

/// Whether every solution of `f` is one of `g`. Builds no node.
bool implies(const Function& f, const Function& g);

/// Whether `f` and `g` have no common solution. Builds no node.
bool disjoint(const Function& f, const Function& g);

}  // namespace chaindd
