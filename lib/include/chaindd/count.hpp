/// \file
/// Counts, weighted counts and probabilities.
#pragma once

#include <gmpxx.h>

#include <chaindd/detail/run_weights.hpp>
#include <chaindd/fold.hpp>
#include <chaindd/function.hpp>
#include <chaindd/variable.hpp>
#include <vector>

namespace chaindd {

/// Satisfying assignments to `variables` alone. It is a UsageError if `f` depends on another.
mpz_class count(const Function& f, const Set& variables);

/// Element k is the number of members with k variables. It ends with the largest member's size.
std::vector<mpz_class> count_by_size(const Function& f);

/// The chance that `f` holds if each variable v is 1 with chance `chances[v]`, independently.
/// It rounds as weighted_count() does.
double probability(const Function& f, const std::vector<double>& chances);

/// The factors that one variable contributes to weighted_count().
template <class Number>
struct LiteralWeights {
  Number if_zero;  ///< Where the variable is 0.
  Number if_one;   ///< Where it is 1.
};

/// The sum over all solutions of the product of their literals' weights, given per variable.
/// Number may be double, mpz_class, mpq_class or any commutative semiring with `+`, `*`, a default
/// constructor, Number(0) and Number(1).
///
/// The kind and the order decide how the terms are grouped, and so how doubles round. With n
/// variables, and barring overflow and underflow, the error is at most n 2^-50 times the count with
/// all weights made positive. Use mpq_class for the same answer everywhere.
template <class Number>
Number weighted_count(const Function& f, const std::vector<LiteralWeights<Number>>& weights) {
  struct Sum {
    detail::RunWeights<Number> weight_of;

    Number leaf(bool value) const { return Number(value ? 1 : 0); }
    Number prefix(LevelRun run, const Number& below) const { return weight_of(run) * below; }
    Number merge(const Number& lo, const Number& hi) const { return lo + hi; }
  };
  const detail::OrderLock lock(f.manager());
  detail::check_weight_count(f.manager(), weights.size());
  return fold(f, Sum{{f.manager(), [&](Variable variable, bool value) {
                        return value ? weights[variable].if_one : weights[variable].if_zero;
                      }}});
}

}  // namespace chaindd
