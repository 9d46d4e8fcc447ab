#include "targets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace chaindd::bench {
namespace {

/// What a cell contributes to a target, if anything.
using Ratio = std::optional<double>;

Ratio time_ratio(const Cell* numerator, const Cell* denominator) {
  if (numerator == nullptr || denominator == nullptr) {
    return std::nullopt;
  }
  return numerator->seconds() / denominator->seconds();
}

template <Group group>
Ratio speedup_of_bdd(const Cells& cells, const Cell& cell) {
  return !cell.kind && cell.of.group == group ? time_ratio(&cell, sibling(cells, cell, Kind::bdd))
                                              : std::nullopt;
}

Ratio speedup_of_best_kind(const Cells& cells, const Cell& cell) {
  Ratio best;
  if (!cell.kind && cell.of.group == Group::suite) {
    for (const Kind kind : all_kinds) {
      best = std::max(best, time_ratio(&cell, sibling(cells, cell, kind, 2)));
    }
  }
  return best;
}

Ratio gain_of_two_threads(const Cells& cells, const Cell& cell) {
  return cell.threads == 2 ? time_ratio(sibling(cells, cell, cell.kind), &cell) : std::nullopt;
}

/// A word list and the scheduler are made of small operations.
Ratio gain_on_large_operations(const Cells& cells, const Cell& cell) {
  const Ratio gain = gain_of_two_threads(cells, cell);
  const bool is_large =
      !cell.of.name.starts_with("words") && !cell.of.name.starts_with("scheduler");
  return gain && is_large && *gain * cell.seconds() > 2 ? gain : std::nullopt;
}

Ratio cost_of_chains(const Cells& cells, const Cell& cell) {
  if (!cell.of.has_few_chains || cell.threads != 1 ||
      (cell.kind != Kind::cbdd && cell.kind != Kind::czdd)) {
    return std::nullopt;
  }
  return time_ratio(&cell, sibling(cells, cell, cell.kind == Kind::cbdd ? Kind::bdd : Kind::zdd));
}

Ratio milliseconds_per_manager(const Cells& /*cells*/, const Cell& cell) {
  return std::holds_alternative<NewManager>(cell.of.work) ? Ratio(1000 * cell.seconds())
                                                          : std::nullopt;
}

Ratio memory_against_buddy(const Cells& cells, const Cell& cell) {
  const Cell* ours = sibling(cells, cell, Kind::bdd);
  return !cell.kind && cell.of.group == Group::memory && ours != nullptr
             ? Ratio(ours->memory_mb() / cell.memory_mb())
             : std::nullopt;
}

Ratio size_against_buddy(const Cells& cells, const Cell& cell) {
  const Cell* ours = sibling(cells, cell, Kind::bdd);
  return !cell.kind && cell.of.group == Group::sift && ours != nullptr
             ? Ratio(static_cast<double>(ours->nodes()) / static_cast<double>(cell.nodes()))
             : std::nullopt;
}

Ratio growth_of_step_cost(const Cells& cells, const Cell& cell) {
  const auto step_cost = [](const Cell& of) {
    return of.seconds() / static_cast<double>(of.runs.front().operations);
  };
  const auto smallest = std::ranges::find_if(cells, [&](const Cell& other) {
    return other.of.group == Group::scaling && other.kind == cell.kind &&
           other.threads == cell.threads && other.is_measured();
  });
  return cell.of.group == Group::scaling && &*smallest != &cell
             ? Ratio(step_cost(cell) / step_cost(*smallest))
             : std::nullopt;
}

enum class Over : std::uint8_t { geometric_mean, worst_case };
enum class Bound : std::uint8_t { at_least, at_most };

struct Target {
  const char* what;
  Ratio (*ratio)(const Cells&, const Cell&);
  Over over;
  Bound bound;
  double goal;
};

constexpr Over mean = Over::geometric_mean;
constexpr Over worst = Over::worst_case;
constexpr std::array<Target, 13> targets{{
    {"speed-up of bdd over BuDDy", speedup_of_bdd<Group::suite>, mean, Bound::at_least, 2.5},
    {"speed-up of bdd over BuDDy", speedup_of_bdd<Group::suite>, worst, Bound::at_least, 1},
    {"speed-up of the best kind with two threads", speedup_of_best_kind, mean, Bound::at_least, 8},
    {"gain of two threads on large operations", gain_on_large_operations, worst, Bound::at_least,
     1.6},
    {"gain of two threads anywhere", gain_of_two_threads, worst, Bound::at_least, 1 / 1.05},
    {"time with chains where they are rare", cost_of_chains, worst, Bound::at_most, 1.1},
    {"speed-up on small work", speedup_of_bdd<Group::small>, worst, Bound::at_least, 1},
    {"milliseconds for a new manager", milliseconds_per_manager, worst, Bound::at_most, 1},
    {"memory against a growing BuDDy", memory_against_buddy, worst, Bound::at_most, 1},
    {"growth of the cost of a step", growth_of_step_cost, worst, Bound::at_most, 2},
    {"speed-up of reachability", speedup_of_bdd<Group::image>, worst, Bound::at_least, 2},
    {"speed-up of sifting", speedup_of_bdd<Group::sift>, mean, Bound::at_least, 1},
    {"size after sifting against BuDDy", size_against_buddy, mean, Bound::at_most, 1},
}};

std::vector<std::string> judge(const Target& target, const Cells& cells) {
  const bool at_least = target.bound == Bound::at_least;
  std::vector<std::pair<double, const Cell*>> ratios;
  double log_sum = 0;
  for (const Cell& cell : cells) {
    if (const Ratio ratio = cell.is_measured() ? target.ratio(cells, cell) : std::nullopt) {
      ratios.emplace_back(*ratio, &cell);
      log_sum += std::log(*ratio);
    }
  }
  const std::string goal = fmt::format("at {} {:.3g}", at_least ? "least" : "most", target.goal);
  if (ratios.empty()) {
    return {target.what, goal, "", "0", "", "not measured"};
  }
  auto [value, cell] = at_least ? std::ranges::min(ratios) : std::ranges::max(ratios);
  std::string over = "worst: " + (cell->kind ? cell->name() : cell->of.name);
  if (target.over == mean) {
    value = std::exp(log_sum / static_cast<double>(ratios.size()));
    over = "geometric mean";
  }
  const bool is_met = at_least ? value >= target.goal : value <= target.goal;
  return {target.what,
          goal,
          fmt::format("{:.3g}", value),
          std::to_string(ratios.size()),
          over,
          is_met ? "met" : "missed"};
}

}  // namespace

harness::Table judge_targets(const Cells& cells) {
  harness::Table table{{"target", "goal", "measured", "cases", "over", "verdict"}};
  for (const Target& target : targets) {
    table.rows.push_back(judge(target, cells));
  }
  return table;
}

}  // namespace chaindd::bench
