#include <algorithm>
#include <chaindd/detail/evaluator.hpp>
#include <chaindd/detail/run_weights.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/optimum.hpp>
#include <cmath>
#include <memory>
#include <queue>
#include <string>

#include "query/levels.hpp"

namespace chaindd {
namespace {

using detail::Place;

/// The semiring in which a weighted count is the least cost.
template <class Number>
struct Cost {
  Number value = 0;

  Cost operator+(const Cost& other) const { return {std::min(value, other.value)}; }
  Cost operator*(const Cost& other) const { return {value + other.value}; }
};

/// The constant 0 has no cost, so its callers must not ask for one.
template <class Number>
struct CostFolder {
  using Value = Cost<Number>;

  detail::RunWeights<Value> cost_of;

  static Value leaf(bool /*value*/) { return {}; }
  [[nodiscard]] Value prefix(LevelRun run, const Value& below) const {
    return cost_of(run) * below;
  }
  static Value merge(const Value& lo, const Value& hi) { return lo + hi; }
};

/// Knows the least cost from every place of a diagram.
template <class Number>
struct Costs {
  Costs(const Function& f, const std::vector<Number>& given)
      : weights(given),
        diagram(f),
        visitor{{f.manager(),
                 [&](Variable variable, bool one) {
                   return one ? Cost<Number>{given[variable]} : Cost<Number>();
                 }}},
        least(diagram, visitor, detail::Keep::for_ever, f.manager()) {}

  [[nodiscard]] const Number& of_level(Level level) const {
    return weights[diagram.variable_at(level)];
  }

  /// The least cost from `place` on if its variable takes `value`, which must lead to a member.
  Number via(Place place, const detail::Block& block, bool value) {
    const Number below = least.at(detail::child_of(place, block, value)).value;
    return value ? Number(of_level(place.level) + below) : below;
  }

  /// Appends the levels that are 1 on the cheapest way down from `place`.
  void complete(Place place, std::vector<Level>& ones) {
    while (!detail::is_end(diagram, place)) {
      const detail::Block block = detail::block_at(diagram, place);
      if (block.hi.is_zero()) {
        place = block.lo;
        continue;
      }
      const bool value = block.lo == block.hi
                             ? of_level(place.level) < 0
                             : detail::child_of(place, block, false).is_zero() ||
                                   via(place, block, true) < via(place, block, false);
      if (value) {
        ones.push_back(place.level);
      }
      place = detail::child_of(place, block, value);
    }
  }

  std::vector<Number> weights;
  Diagram diagram;
  CostFolder<Number> visitor;
  detail::Evaluator<CostFolder<Number>> least;
};

/// Lawler's method: the members still to come are split by where they first differ from one that
/// has been listed, and a heap holds the best of each part.
template <class Number>
class CheapestFirst {
 public:
  CheapestFirst(const Function& f, const std::vector<Number>& weights)
      : memory_(f.manager()), costs_(std::make_shared<Costs<Number>>(f, weights)) {}

  bool operator()(Set& member) {
    std::vector<Level> ones;
    Place place = detail::root_of(costs_->diagram);
    if (latest_ && !take_best_part(ones, place)) {
      return false;
    }
    if (place.is_zero()) {
      return false;
    }
    latest_from_ = place.level;
    costs_->complete(place, ones);
    detail::store_variables(costs_->diagram, ones, member);
    memory_.add(2 * sizeof(Part) + ones.size() * sizeof(Level));
    latest_ = std::make_shared<const std::vector<Level>>(std::move(ones));
    return true;
  }

 private:
  using Listed = std::shared_ptr<const std::vector<Level>>;

  /// The members that first differ from `listed` at a level in first..end-1.
  struct Part {
    Listed listed;
    Level first = 0;
    Level end = 0;
    Number cost = 0;  // Of its best member, which differs just above `turn`.
    Place turn;       // The constant 0 if there is no member.

    bool operator<(const Part& other) const { return cost > other.cost; }
  };

  /// Gives the best remaining member, as far down as `place`.
  bool take_best_part(std::vector<Level>& ones, Place& place) {
    const auto levels = static_cast<Level>(costs_->diagram.variable_count());
    add_part({latest_, std::exchange(latest_from_, levels), levels});
    if (parts_.empty()) {
      return false;
    }
    const Part part = parts_.top();
    parts_.pop();
    place = part.turn;
    const Level level = place.level - 1;
    add_part({part.listed, part.first, level});
    add_part({part.listed, level + 1, part.end});
    const auto shared_end = std::ranges::lower_bound(*part.listed, level);
    ones.assign(part.listed->begin(), shared_end);
    if (shared_end == part.listed->end() || *shared_end != level) {
      ones.push_back(level);
    }
    return true;
  }

  void add_part(Part part) {
    auto next_one = part.listed->begin();
    Number above = 0;
    for (Place place = detail::root_of(costs_->diagram); place.level < part.end;) {
      const detail::Block block = detail::block_at(costs_->diagram, place);
      if (block.hi.is_zero()) {
        place = block.lo;
        continue;
      }
      const bool value = next_one != part.listed->end() && *next_one == place.level;
      const Place turn = detail::child_of(place, block, !value);
      if (place.level >= part.first && !turn.is_zero()) {
        const Number cost = above + costs_->via(place, block, !value);
        if (part.turn.is_zero() || cost < part.cost) {
          part.cost = cost;
          part.turn = turn;
        }
      }
      if (value) {
        above += costs_->of_level(*next_one++);
      }
      place = detail::child_of(place, block, value);
    }
    if (!part.turn.is_zero()) {
      parts_.push(std::move(part));
    }
  }

  detail::QueryMemory memory_;
  std::shared_ptr<Costs<Number>> costs_;
  std::priority_queue<Part> parts_;
  Listed latest_;
  Level latest_from_ = 0;
};

/// The members by ascending weight times `sign`, with their weights.
Sequence<WeightedSet>::Cursor by_weight(const Function& f, const std::vector<double>& weights,
                                        double sign) {
  detail::check_weight_count(f.manager(), weights.size());
  std::vector<double> costs;
  double magnitude = 0;
  for (const double weight : weights) {
    magnitude += std::abs(weight);
    if (!std::isfinite(2 * magnitude)) {
      throw UsageError("weights and their sum must be finite, which fails at variable " +
                       std::to_string(costs.size()));
    }
    costs.push_back(sign * weight);
  }
  return [weights, next = CheapestFirst(f, costs)](WeightedSet& member) mutable {
    if (!next(member.set)) {
      return false;
    }
    member.weight = 0;
    for (const Variable variable : member.set) {
      member.weight += weights[variable];
    }
    return true;
  };
}

std::optional<WeightedSet> first_of(const Sequence<WeightedSet>::Cursor& members) {
  WeightedSet member;
  return members(member) ? std::optional(std::move(member)) : std::nullopt;
}

}  // namespace

std::optional<WeightedSet> lightest(const Function& f, const std::vector<double>& weights) {
  return first_of(by_weight(f, weights, 1));
}

std::optional<WeightedSet> heaviest(const Function& f, const std::vector<double>& weights) {
  return first_of(by_weight(f, weights, -1));
}

Sequence<WeightedSet> lightest_first(const Function& f, const std::vector<double>& weights) {
  return Sequence<WeightedSet>(by_weight(f, weights, 1));
}

Sequence<WeightedSet> heaviest_first(const Function& f, const std::vector<double>& weights) {
  return Sequence<WeightedSet>(by_weight(f, weights, -1));
}

Sequence<Set> lightest_first_exactly(const Function& f, const std::vector<mpz_class>& weights) {
  detail::check_weight_count(f.manager(), weights.size());
  mpz_class magnitude;
  for (const mpz_class& weight : weights) {
    magnitude += abs(weight);
  }
  if (!magnitude.fits_slong_p()) {
    return Sequence<Set>(CheapestFirst(f, weights));
  }
  std::vector<long> small(weights.size());
  std::ranges::transform(weights, small.begin(), &mpz_class::get_si);
  return Sequence<Set>(CheapestFirst(f, small));
}

}  // namespace chaindd
