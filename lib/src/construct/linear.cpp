#include <algorithm>
#include <chaindd/builder.hpp>
#include <chaindd/construct.hpp>
#include <chaindd/errors.hpp>
#include <map>
#include <optional>
#include <utility>

#include "construct/limit.hpp"
#include "query/levels.hpp"

namespace chaindd {
namespace {

using Sum = std::int64_t;

constexpr Sum max_magnitude = Sum{1} << 60;
constexpr Sum beyond_any_sum = max_magnitude + 1;
constexpr Sum unbounded = 4 * max_magnitude;

struct Interval {
  Sum least = 0;
  Sum most = 0;
};

/// Builds the BDD of "the sum lies in `allowed`" depth first. Each node remembers all the partial
/// sums that lead to it, so the work follows the result and not the weights.
class SumBuilder {
 public:
  /// The terms are of distinct variables, top first.
  SumBuilder(const std::vector<Term>& terms, Interval allowed)
      : terms_(terms),
        allowed_(allowed),
        remaining_(terms.size() + 1),
        built_(terms.size()),
        builder_(Kind::bdd, terms.size()) {
    for (std::size_t index = terms.size(); index-- > 0;) {
      remaining_[index] = {remaining_[index + 1].least + std::min<Sum>(terms[index].weight, 0),
                           remaining_[index + 1].most + std::max<Sum>(terms[index].weight, 0)};
    }
  }

  Diagram build(const Manager& manager) {
    std::vector<Sum> path;  // The partial sum above each level.
    std::size_t nodes = 0;
    if (!known(0, 0)) {
      path.push_back(0);
    }
    while (!path.empty()) {
      const auto level = static_cast<Level>(path.size() - 1);
      const Sum weight = terms_[level].weight;
      const std::optional<Outcome> lo = known(level + 1, path.back());
      const std::optional<Outcome> hi = known(level + 1, path.back() + weight);
      if (!lo || !hi) {
        path.push_back(path.back() + (lo ? weight : 0));
        continue;
      }
      detail::check_construction(manager, ++nodes);
      const Interval sums{std::max(lo->sums.least, hi->sums.least - weight),
                          std::min(lo->sums.most, hi->sums.most - weight)};
      const Edge edge = lo->edge == hi->edge ? lo->edge : builder_.node(level, lo->edge, hi->edge);
      built_[level].insert_or_assign(sums.most, Outcome{sums, edge});
      path.pop_back();
    }
    return builder_.finish({known(0, 0).value().edge});
  }

 private:
  struct Outcome {
    Interval sums;
    Edge edge;
  };

  [[nodiscard]] std::optional<Outcome> known(Level level, Sum sum) const {
    const Interval rest = remaining_[level];
    const Interval possible{allowed_.least - rest.most, allowed_.most - rest.least};
    const Interval certain{allowed_.least - rest.least, allowed_.most - rest.most};
    if (sum < possible.least) {
      return Outcome{{-unbounded, possible.least - 1}, Edge::leaf(false)};
    }
    if (sum > possible.most) {
      return Outcome{{possible.most + 1, unbounded}, Edge::leaf(false)};
    }
    if (certain.least <= sum && sum <= certain.most) {
      return Outcome{certain, Edge::leaf(true)};
    }
    const auto found = built_[level].lower_bound(sum);
    if (found != built_[level].end() && found->second.sums.least <= sum) {
      return found->second;
    }
    return std::nullopt;
  }

  const std::vector<Term>& terms_;
  Interval allowed_;
  std::vector<Interval> remaining_;            // What the terms from each level down can add.
  std::vector<std::map<Sum, Outcome>> built_;  // Per level, by the greatest sum.
  Builder builder_;
};

std::vector<Term> merged_top_first(const Manager& manager, std::vector<Term> terms) {
  Sum magnitude = 0;
  for (Term& term : terms) {
    if (term.weight < magnitude - max_magnitude || term.weight > max_magnitude - magnitude) {
      throw UsageError("the magnitudes of the weights sum to more than 2^60");
    }
    magnitude += std::abs(term.weight);
    term.variable = manager.level_of(term.variable);
  }
  std::ranges::sort(terms, {}, &Term::variable);
  std::vector<Term> merged;
  for (const auto& [level, weight] : terms) {
    const Variable variable = manager.variable_at(level);
    if (merged.empty() || merged.back().variable != variable) {
      merged.push_back({variable, 0});
    }
    merged.back().weight += weight;
  }
  return merged;
}

Function cardinality(const Manager& manager, const Set& variables, Relation relation,
                     std::size_t count) {
  std::vector<Term> terms;
  for (const Level level : detail::levels_of(manager, variables)) {
    terms.push_back({manager.variable_at(level), 1});
  }
  return linear(manager, terms, relation, static_cast<Sum>(std::min(count, terms.size() + 1)));
}

}  // namespace

Function linear(const Manager& manager, const std::vector<Term>& terms, Relation relation,
                std::int64_t bound) {
  const Manager held = manager;  // NOLINT(performance-unnecessary-copy-initialization)
  const std::vector<Term> merged = merged_top_first(manager, terms);
  bound = std::clamp(bound, -beyond_any_sum, beyond_any_sum);
  const Interval allowed{relation == Relation::at_most ? -beyond_any_sum : bound,
                         relation == Relation::at_least ? beyond_any_sum : bound};
  const Diagram diagram = SumBuilder(merged, allowed).build(held);
  std::vector<Variable> variables(merged.size());
  std::ranges::transform(merged, variables.begin(), &Term::variable);
  return held.import(diagram, variables).front();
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
