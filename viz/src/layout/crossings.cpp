#include "layout/crossings.hpp"

#include <algorithm>
#include <cmath>

namespace chaindd::viz {

Crossings::Crossings(Grid& grid)
    : items_(grid.items), steps_by_row_(grid.row_count), steps_by_item_(grid.items.size()) {
  for (std::size_t i = 0; i < items_.size(); ++i) {
    for (Row row = items_[i].top; row < items_[i].bottom; ++row) {
      steps_by_row_[row].push_back({i, i, row});
      steps_by_item_[i].push_back({i, i, row});
    }
  }
  for (const auto& path : grid.paths) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      const Step step{path[i - 1], path[i], items_[path[i - 1]].bottom};
      steps_by_row_[step.row].push_back(step);
      steps_by_item_[step.upper].push_back(step);
      steps_by_item_[step.lower].push_back(step);
    }
  }
}

bool Crossings::cross(const Step& a, const Step& b) const {
  return (items_[a.upper].x - items_[b.upper].x) * (items_[a.lower].x - items_[b.lower].x) < 0;
}

double Crossings::cost_of(const Step& step) const {
  double cost = 0;
  for (const Step& other : steps_by_row_[step.row]) {
    if (cross(step, other)) {
      cost += step.upper == step.lower || other.upper == other.lower ? 250 : 2.5;
    }
  }
  return cost;
}

double Crossings::cost_of(std::size_t item) const {
  double cost = 0;
  for (const Step& step : steps_by_item_[item]) {
    cost += cost_of(step);
  }
  return cost;
}

double Crossings::cost() const {
  double twice = 0;
  for (const auto& steps : steps_by_row_) {
    for (const Step& step : steps) {
      twice += cost_of(step);
    }
  }
  return twice / 2;
}

/// One in each space between the other items on its rows, the nearest first.
std::vector<double> Crossings::places_for(std::size_t item) const {
  const Item& own = items_[item];
  std::set<double> taken;
  for (const Item& other : items_) {
    if (&other != &own && other.top <= own.bottom && own.top <= other.bottom) {
      taken.insert(other.x);
    }
  }
  std::vector<double> places;
  for (auto x = taken.begin(); x != taken.end(); ++x) {
    if (x == taken.begin()) {
      places.push_back(*x - 32);
    }
    places.push_back(std::next(x) == taken.end() ? *x + 32 : (*x + *std::next(x)) / 2);
  }
  std::ranges::sort(places, {}, [&](double x) { return std::pair(std::abs(x - own.x), x); });
  return places;
}

bool Crossings::move_to_best_place(std::size_t item) {
  const double before = cost_of(item);
  double least = before;
  double best = items_[item].x;
  for (const double x : places_for(item)) {
    items_[item].x = x;
    if (const double cost = cost_of(item); cost < least) {
      least = cost;
      best = x;
    }
  }
  items_[item].x = best;
  return least < before;
}

std::set<std::size_t> Crossings::in_the_way() const {
  std::set<std::size_t> items;
  for (const auto& steps : steps_by_row_) {
    for (const Step& chain : steps) {
      for (const Step& step : steps) {
        if (chain.upper == chain.lower && cross(chain, step)) {
          items.insert({chain.upper, step.upper, step.lower});
        }
      }
    }
  }
  return items;
}

void Crossings::clear_chains() {
  bool improved = true;
  for (int round = 0; round < 12 && improved; ++round) {
    improved = false;
    for (const std::size_t item : in_the_way()) {
      improved |= move_to_best_place(item);
    }
  }
}

}  // namespace chaindd::viz
