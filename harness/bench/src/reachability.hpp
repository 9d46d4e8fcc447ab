#pragma once

#include <map>
#include <vector>

#include "cases.hpp"

namespace chaindd::bench {

/// Values of state bits. Bit i is variable 2i now and variable 2i + 1 after a step.
using Bits = std::map<unsigned, bool>;

struct Rule {
  Bits guard;
  Bits effect;
};

struct Model {
  Bits start;  ///< Has every bit.
  std::vector<Rule> rules;
};

/// Milner's ring of cyclers that start their tasks in turn: many small images.
Model model_of(Scheduler scheduler);
/// Peg solitaire on a rectangle with one hole: a few large images.
Model model_of(Solitaire solitaire);

template <class Package>
auto transition_relation(const Package& package, const Model& model) {
  auto relation = package.constant(false);
  for (const Rule& rule : model.rules) {
    auto step = package.constant(true);
    for (auto bit = static_cast<unsigned>(model.start.size()); bit-- > 0;) {
      const auto now = package.variable(2 * bit);
      const auto next = package.variable(2 * bit + 1);
      if (const auto effect = rule.effect.find(bit); effect != rule.effect.end()) {
        step = effect->second ? step & next : step - next;
      } else {
        step = step - (now ^ next);
      }
      if (const auto guard = rule.guard.find(bit); guard != rule.guard.end()) {
        step = guard->second ? step & now : step - now;
      }
    }
    relation = relation | step;
  }
  return relation;
}

/// Breadth first, with one relational product and one renaming per step.
template <class Package>
auto reachable_states(const Package& package, const Model& model) {
  const auto relation = transition_relation(package, model);
  auto reached = package.constant(true);
  for (const auto& [bit, value] : model.start) {
    reached = value ? reached & package.variable(2 * bit) : reached - package.variable(2 * bit);
  }
  for (auto frontier = reached; !frontier.is_zero();) {
    frontier = package.image(frontier, relation) - reached;
    reached = reached | frontier;
  }
  return reached;
}

}  // namespace chaindd::bench
