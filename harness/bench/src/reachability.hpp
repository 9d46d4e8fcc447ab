#pragma once

#include <map>
#include <vector>

#include "cases.hpp"
#include "replay.hpp"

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
template <class Package, class Handle>
Handle search(const Package& package, Handle reached, const Handle& relation, const Set& present) {
  std::map<Variable, Variable> next_to_present;
  for (const Variable variable : present) {
    next_to_present[variable + 1] = variable;
  }
  const auto quantified = package.set_of(present);
  const auto renaming = package.renaming_of(next_to_present);
  for (Handle frontier = reached; !frontier.is_zero();) {
    frontier =
        package.rename(package.and_exists(frontier, relation, quantified), renaming) - reached;
    reached = reached | frontier;
  }
  return reached;
}

template <class Package>
auto reachable_states(const Package& package, const Model& model) {
  const auto relation = transition_relation(package, model);
  auto start = package.constant(true);
  Set present;
  for (const auto& [bit, value] : model.start) {
    start = value ? start & package.variable(2 * bit) : start - package.variable(2 * bit);
    present.push_back(2 * bit);
  }
  return search(package, start, relation, present);
}

/// Of a circuit whose latches start at 0, with one relation from which the inputs are quantified.
/// The variable at level i of the circuit's order is 2i, and a latch's next value follows it.
template <class Package>
auto reachable_states(const Package& package, const harness::Workload& circuit) {
  std::vector<Variable> levels = levels_of(circuit);
  for (Variable& level : levels) {
    level *= 2;
  }
  const auto outputs = Replay(package, circuit, levels).run();
  const auto latches = static_cast<std::ptrdiff_t>(circuit.latch_resets.size());
  const Set inputs(levels.begin(), levels.end() - latches);
  const Set present(levels.end() - latches, levels.end());
  auto start = package.constant(true);
  auto relation = start;
  auto next_state = outputs.end() - latches;
  for (const Variable latch : present) {
    start = start - package.variable(latch);
    relation = relation - (package.variable(latch + 1) ^ *next_state++);
  }
  relation = package.and_exists(relation, package.constant(true), package.set_of(inputs));
  return search(package, start, relation, present);
}

}  // namespace chaindd::bench
