#include "reach/tracer.hpp"

#include <algorithm>
#include <chaindd/enumerate.hpp>
#include <chaindd/logic.hpp>

namespace chaindd::io {

Tracer::Tracer(const StateMachine& machine, std::span<const Function> next_states)
    : machine_(machine), next_states_(next_states) {}

void Tracer::trace(BadState& bad, const Function& ends) {
  if (latches_bottom_first_.empty()) {
    std::vector<Level> tops;
    for (const Function& next : next_states_) {
      const std::optional<Branch> top = branch(next);
      latches_bottom_first_.push_back(tops.size());
      tops.push_back(top ? next.manager().level_of(top->variable) : 0);
    }
    std::ranges::stable_sort(latches_bottom_first_, std::greater(),
                             [&](std::size_t i) { return tops[i]; });
  }
  Values values = pick(ends);
  std::vector<std::string> inputs{values.substr(0, machine_.inputs)};
  for (std::size_t i = steps_.size(); i-- > 0;) {
    auto& step = steps_[i];
    const std::string state = values.substr(machine_.inputs);
    if (!step.ways_to.contains(state)) {
      step.ways_to.emplace(state, pick(leading_to(state, step.frontier)));
    }
    values = step.ways_to[state];
    inputs.push_back(values.substr(0, machine_.inputs));
  }
  bad.initial_state = values.substr(machine_.inputs);
  bad.inputs.assign(inputs.rbegin(), inputs.rend());
}

Tracer::Values Tracer::pick(const Function& choices) const {
  Values values(machine_.next(0), '0');
  for (const Set ones = *pick_solution(choices); const Variable variable : ones) {
    values.at(variable) = '1';
  }
  return values;
}

/// An AND for each latch would walk all the choices each time. So the latches' conditions are
/// joined from the bottom up for as long as that is cheap, and meet the choices in batches.
Function Tracer::leading_to(const std::string& state, Function choices) const {
  constexpr std::uint64_t cheap_steps = 64;
  const Manager manager = choices.manager();
  Function batch = manager.one();
  for (const std::size_t latch : latches_bottom_first_) {
    const std::uint64_t steps_before = manager.statistics().operations;
    batch = state[latch] == '1' ? batch & next_states_[latch] : batch - next_states_[latch];
    if (manager.statistics().operations - steps_before > cheap_steps) {
      choices &= std::exchange(batch, manager.one());
    }
  }
  return choices & batch;
}

}  // namespace chaindd::io
