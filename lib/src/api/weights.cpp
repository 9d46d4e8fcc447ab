#include "symbolic/weights.hpp"

#include <algorithm>
#include <chaindd/construct.hpp>

#include "api/access.hpp"

namespace chaindd {
namespace {

using internal::max_magnitude;
using internal::Sum;

std::vector<internal::LevelWeight> weights_by_level(const internal::Variables& variables,
                                                    const std::vector<Term>& terms) {
  std::vector<internal::LevelWeight> sorted;
  Sum magnitude = 0;
  for (const auto& [variable, weight] : terms) {
    if (weight < magnitude - max_magnitude || weight > max_magnitude - magnitude) {
      throw UsageError("the magnitudes of the weights sum to more than 2^60");
    }
    magnitude += std::abs(weight);
    sorted.push_back({variables.level_of(internal::Variable{variable}), weight});
  }
  std::ranges::sort(sorted, {}, &internal::LevelWeight::level);
  std::vector<internal::LevelWeight> merged;
  for (const auto& [level, weight] : sorted) {
    if (merged.empty() || merged.back().level != level) {
      merged.push_back({level, 0});
    }
    merged.back().weight += weight;
  }
  return merged;
}

Function cardinality(const Manager& manager, Set variables, Relation relation, std::size_t count) {
  std::ranges::sort(variables);
  std::vector<Term> terms;
  for (const Variable variable : variables) {
    if (terms.empty() || terms.back().variable != variable) {
      terms.push_back({variable, 1});
    }
  }
  return linear(manager, terms, relation, static_cast<Sum>(std::min(count, terms.size() + 1)));
}

}  // namespace

Function of_weight(const Function& f, const std::vector<Term>& terms, Relation relation,
                   std::int64_t bound) {
  constexpr Sum beyond_any_sum = max_magnitude + 1;
  bound = std::clamp(bound, -beyond_any_sum, beyond_any_sum);
  const internal::Sums allowed{relation == Relation::at_most ? -2 * beyond_any_sum : bound,
                               relation == Relation::at_least ? 2 * beyond_any_sum : bound};
  const auto body = [&](internal::Engine& engine, internal::Edge root) {
    return filter_by_weight(engine.context, root, weights_by_level(engine.variables, terms),
                            allowed);
  };
  return internal::compute(body, f);
}

Function linear(const Manager& manager, const std::vector<Term>& terms, Relation relation,
                std::int64_t bound) {
  return of_weight(manager.one(), terms, relation, bound);
}

Function at_most(const Manager& manager, const Set& variables, std::size_t count) {
  return cardinality(manager, variables, Relation::at_most, count);
}

Function at_least(const Manager& manager, const Set& variables, std::size_t count) {
  return cardinality(manager, variables, Relation::at_least, count);
}

Function exactly(const Manager& manager, const Set& variables, std::size_t count) {
  return cardinality(manager, variables, Relation::exactly, count);
}

}  // namespace chaindd
