/// \file
/// The lightest and heaviest members.
/// `weights` has a finite number of either sign per variable; a set weighs the sum of its own.
/// Sums of whole numbers below 2^53 are exact. Otherwise members whose weights differ by less than
/// n 2^-51 times the sum of all magnitudes may be ranked either way, depending on the kind.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/sequence.hpp>
#include <chaindd/variable.hpp>
#include <optional>
#include <vector>

namespace chaindd {

/// A member of a family, with its weight.
struct WeightedSet {
  Set set;            ///< The variables that are 1.
  double weight = 0;  ///< The sum of their weights.

  /// Compares both members.
  friend bool operator==(const WeightedSet&, const WeightedSet&) = default;
};

/// A member of least weight, or nothing if `f` has none. Of equal ones, the first in solutions(f).
std::optional<WeightedSet> lightest(const Function& f, const std::vector<double>& weights);
/// As lightest(), for the greatest weight.
std::optional<WeightedSet> heaviest(const Function& f, const std::vector<double>& weights);

/// Every member, by ascending weight.
Sequence<WeightedSet> lightest_first(const Function& f, const std::vector<double>& weights);
/// Every member, by descending weight.
Sequence<WeightedSet> heaviest_first(const Function& f, const std::vector<double>& weights);

/// Every member, by ascending weight, for whole weights of any size. No sum is rounded.
Sequence<Set> lightest_first_exactly(const Function& f, const std::vector<mpz_class>& weights);

}  // namespace chaindd
