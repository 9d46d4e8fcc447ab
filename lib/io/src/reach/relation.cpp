#include "reach/relation.hpp"

#include <algorithm>
#include <chaindd/logic.hpp>
#include <chaindd/manager.hpp>
#include <utility>

namespace chaindd::io {
namespace {

/// Fewer clusters mean fewer passes over the states, and larger ones later quantification.
constexpr std::size_t largest_cluster = 1000;

/// One conjunct of the relation.
struct Part {
  Function relation;
  Set reads;  ///< Inputs and present values.
};

/// Puts first the parts that let the most variables go and bring in the fewest. A variable that n
/// parts still read counts as 1/n gone.
void schedule_parts(std::vector<Part>& parts, const StateMachine& machine) {
  constexpr std::size_t most_candidates = 1000;
  constexpr double cost_of_new_input = 0.3;
  std::vector<std::uint32_t> readers_left(machine.next(0));
  for (const Part& part : parts) {
    for (const Variable variable : part.reads) {
      ++readers_left[variable];
    }
  }
  std::vector<bool> is_alive(readers_left.size(), true);
  std::fill_n(is_alive.begin(), machine.inputs, false);
  const auto gain = [&](const Part& part) {
    double sum = 0;
    for (const Variable variable : part.reads) {
      sum += 1.0 / readers_left[variable] - (is_alive[variable] ? 0 : cost_of_new_input);
    }
    return sum;
  };
  for (auto first = parts.begin(); first != parts.end(); ++first) {
    const auto last = first + std::min<std::ptrdiff_t>(parts.end() - first, most_candidates);
    auto best = first;
    double best_gain = gain(*best);
    for (auto part = first + 1; part != last; ++part) {
      if (const double candidate = gain(*part); candidate > best_gain) {
        best = part;
        best_gain = candidate;
      }
    }
    std::rotate(first, best, best + 1);
    for (const Variable variable : first->reads) {
      --readers_left[variable];
      is_alive[variable] = true;
    }
  }
}

}  // namespace

TransitionRelation::TransitionRelation(const StateMachine& machine,
                                       std::span<const Function> next_states,
                                       const Function& constraint) {
  const Manager manager = constraint.manager();
  std::vector<Part> parts{{constraint, constraint.support()}};
  for (const Variable variable : manager.order()) {
    if (variable >= machine.next(0)) {
      const std::size_t latch = variable - machine.next(0);
      const Function& next = next_states[latch];
      parts.push_back({~manager.variable(variable) ^ next, next.support()});
      next_to_present_[variable] = machine.present(latch);
    }
  }
  std::reverse(parts.begin() + 1, parts.end());  // Of equals, the lowest goes first.
  schedule_parts(parts, machine);

  std::vector<std::size_t> first_reader(machine.next(0), parts.size());
  std::vector<std::size_t> last_reader(machine.next(0));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const Variable variable : parts[i].reads) {
      first_reader[variable] = std::min(first_reader[variable], i);
      last_reader[variable] = i;
    }
  }
  std::vector<Set> ending(parts.size());
  for (Variable variable = 0; variable < last_reader.size(); ++variable) {
    ending[last_reader[variable]].push_back(variable);
  }
  for (std::size_t i = 0, start = 0; i < parts.size(); ++i) {
    // An input that one cluster alone reads is quantified once and for all.
    const auto inputs_within = [&](std::size_t from) {
      Set inputs = ending[i];
      std::erase_if(inputs,
                    [&](Variable v) { return v >= machine.inputs || first_reader[v] < from; });
      return inputs;
    };
    const Function part = std::exchange(parts[i].relation, {});
    Function joined;
    if (i > 0 &&
        std::max(part.node_count(), clusters_.back().relation.node_count()) <= largest_cluster) {
      joined = and_exists(clusters_.back().relation, part, inputs_within(start));
    }
    if (!joined.has_value() || joined.node_count() > largest_cluster) {
      start = i;
      clusters_.emplace_back();
      joined = exists(part, inputs_within(start));
    }
    clusters_.back().relation = std::move(joined);
    std::ranges::copy(ending[i], std::back_inserter(clusters_.back().last_read_here));
  }
}

Function TransitionRelation::image(Function states) const {
  for (const Cluster& cluster : clusters_) {
    states = and_exists(states, cluster.relation, cluster.last_read_here);
  }
  return rename(states, next_to_present_);
}

}  // namespace chaindd::io
