#include <algorithm>
#include <chaindd/detail/evaluator.hpp>
#include <chaindd/detail/run_weights.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/optimum.hpp>
#include <cmath>
#include <limits>
#include <memory>
#include <queue>
#include <string>

#include "query/levels.hpp"

namespace chaindd {
namespace {

using detail::Place;

constexpr double unreachable = std::numeric_limits<double>::infinity();

/// The semiring in which a weighted count is the least cost.
struct Cost {
  double value = 0;

  Cost operator+(Cost other) const { return {std::min(value, other.value)}; }
  Cost operator*(Cost other) const { return {value + other.value}; }
};

struct CostFolder {
  detail::RunWeights<Cost> cost_of;

  static Cost leaf(bool value) { return {value ? 0 : unreachable}; }
  [[nodiscard]] Cost prefix(LevelRun run, Cost below) const { return cost_of(run) * below; }
  static Cost merge(Cost lo, Cost hi) { return lo + hi; }
};

const std::vector<double>& checked_weights(const Function& f, const std::vector<double>& weights) {
  detail::check_weight_count(f.manager(), weights.size());
  double magnitude = 0;
  for (std::size_t variable = 0; variable < weights.size(); ++variable) {
    magnitude += std::abs(weights[variable]);
    if (!std::isfinite(2 * magnitude)) {
      throw UsageError("weights and their sum must be finite, which fails at variable " +
                       std::to_string(variable));
    }
  }
  return weights;
}

/// Knows the least cost from every place of a diagram. A cost is a weight times `sign`.
struct Costs {
  Costs(const Function& f, const std::vector<double>& given, double factor)
      : weights(checked_weights(f, given)),
        sign(factor),
        diagram(f),
        folder{{f.manager(), [&](Variable variable,
                                 bool one) { return Cost{one ? sign * given[variable] : 0}; }}},
        least(diagram, folder, detail::Keep::for_ever, f.manager()) {}

  [[nodiscard]] double of_level(Level level) const {
    return sign * weights[diagram.variable_at(level)];
  }

  /// The least cost from `place` on if its variable takes `value`.
  double via(Place place, const detail::Stride& stride, bool value) {
    return (value ? of_level(place.level) : 0) +
           least.at(detail::child_of(place, stride, value)).value;
  }

  /// Appends the levels that are 1 on the cheapest way down from `place`.
  void complete(Place place, std::vector<Level>& ones) {
    while (!detail::is_end(diagram, place)) {
      const detail::Stride stride = detail::stride_at(diagram, place);
      if (stride.hi.is_zero()) {
        place = stride.lo;
        continue;
      }
      const bool value = stride.lo == stride.hi
                             ? of_level(place.level) < 0
                             : via(place, stride, true) < via(place, stride, false);
      if (value) {
        ones.push_back(place.level);
      }
      place = detail::child_of(place, stride, value);
    }
  }

  std::vector<double> weights;
  double sign;
  Diagram diagram;
  CostFolder folder;
  detail::Evaluator<CostFolder> least;
};

/// Lawler's method: the members still to come are split by where they first differ from one that
/// has been listed, and a heap holds the best of each part.
class CheapestFirst {
 public:
  CheapestFirst(const Function& f, const std::vector<double>& weights, double sign)
      : memory_(f.manager()), costs_(std::make_shared<Costs>(f, weights, sign)) {}

  bool operator()(WeightedSet& member) {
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
    detail::store_variables(costs_->diagram, ones, member.set);
    member.weight = 0;
    for (const Variable variable : member.set) {
      member.weight += costs_->weights[variable];
    }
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
    double cost = unreachable;  // Of its best member, which differs just above `turn`.
    Place turn;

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
    double above = 0;
    for (Place place = detail::root_of(costs_->diagram); place.level < part.end;) {
      const detail::Stride stride = detail::stride_at(costs_->diagram, place);
      if (stride.hi.is_zero()) {
        place = stride.lo;
        continue;
      }
      const bool value = next_one != part.listed->end() && *next_one == place.level;
      if (place.level >= part.first) {
        if (const double cost = above + costs_->via(place, stride, !value); cost < part.cost) {
          part.cost = cost;
          part.turn = detail::child_of(place, stride, !value);
        }
      }
      if (value) {
        above += costs_->of_level(*next_one++);
      }
      place = detail::child_of(place, stride, value);
    }
    if (part.cost != unreachable) {
      parts_.push(std::move(part));
    }
  }

  detail::QueryMemory memory_;
  std::shared_ptr<Costs> costs_;
  std::priority_queue<Part> parts_;
  Listed latest_;
  Level latest_from_ = 0;
};

std::optional<WeightedSet> first_of(CheapestFirst members) {
  WeightedSet member;
  return members(member) ? std::optional(std::move(member)) : std::nullopt;
}

}  // namespace

std::optional<WeightedSet> lightest(const Function& f, const std::vector<double>& weights) {
  return first_of({f, weights, 1});
}

std::optional<WeightedSet> heaviest(const Function& f, const std::vector<double>& weights) {
  return first_of({f, weights, -1});
}

Sequence<WeightedSet> lightest_first(const Function& f, const std::vector<double>& weights) {
  return Sequence<WeightedSet>(CheapestFirst(f, weights, 1));
}

Sequence<WeightedSet> heaviest_first(const Function& f, const std::vector<double>& weights) {
  return Sequence<WeightedSet>(CheapestFirst(f, weights, -1));
}

}  // namespace chaindd
