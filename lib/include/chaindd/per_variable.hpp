/// \file
/// Counts of the solutions in which each variable is 1.
#pragma once

#include <gmpxx.h>

#include <chaindd/count.hpp>
#include <chaindd/detail/marginals.hpp>
#include <chaindd/function.hpp>
#include <vector>

namespace chaindd {

/// A count, and its part that falls to each variable.
template <class Number>
struct PerVariable {
  Number total;                ///< Over all solutions.
  std::vector<Number> if_one;  ///< By variable, over the solutions in which it is 1.
};

/// In how many solutions each variable is 1: in all if it is forced, in none if it is dead. It
/// takes two passes over the diagram, which cross chains and skipped levels whole.
PerVariable<mpz_class> count_per_variable(const Function& f);

/// The same for weighted_count(), and for the same types of number. It neither subtracts nor
/// divides, so with floating point a small share is as precise as a large one.
template <class Number>
PerVariable<Number> weighted_count_per_variable(
    const Function& f, const std::vector<LiteralWeights<Number>>& weights) {
  detail::check_weight_count(f.manager(), weights.size());
  detail::Marginals<Number> marginals(f, [&](Variable variable, bool value) {
    return value ? weights[variable].if_one : weights[variable].if_zero;
  });
  return {marginals.sum_upwards(), marginals.spread_downwards()};
}

}  // namespace chaindd
