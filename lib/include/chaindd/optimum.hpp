#pragma once

#include <chaindd/function.hpp>
#include <chaindd/sequence.hpp>
#include <chaindd/variable.hpp>
#include <optional>
#include <vector>

// `weights` has a finite number of either sign per variable; a set weighs the sum of its own.
namespace chaindd {

struct WeightedSet {
  Set set;
  double weight = 0;

  friend bool operator==(const WeightedSet&, const WeightedSet&) = default;
};

/// Nothing if `f` has no member. Of equal ones, the first in solutions(f).
std::optional<WeightedSet> lightest(const Function& f, const std::vector<double>& weights);
std::optional<WeightedSet> heaviest(const Function& f, const std::vector<double>& weights);

/// Every member, in order of weight.
Sequence<WeightedSet> lightest_first(const Function& f, const std::vector<double>& weights);
Sequence<WeightedSet> heaviest_first(const Function& f, const std::vector<double>& weights);

}  // namespace chaindd
