#pragma once

#include <chaindd/io/reach.hpp>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "reach/machine.hpp"

namespace chaindd::io {

/// Finds shortest traces backwards through the steps of a search.
class Tracer {
 public:
  /// One next-state function for each latch. They must outlive the tracer.
  Tracer(const StateMachine& machine, std::span<const Function> next_states);

  /// Takes the states that a step found, with the inputs that are allowed in each.
  void add_step(const Function& frontier) { steps_.push_back({frontier}); }
  void forget_steps() { steps_.clear(); }

  /// Picks one of the `ends`, which lie one step after the last that was added, and gives the bad
  /// state a trace that leads there.
  void trace(BadState& bad, const Function& ends);

 private:
  /// A '0' or '1' for each input and then for each latch.
  using Values = std::string;

  struct Step {
    Function frontier;
    /// How it reaches the states that earlier traces asked for, since traces often merge.
    std::unordered_map<std::string, Values> ways_to;
  };

  [[nodiscard]] Values pick(const Function& choices) const;
  [[nodiscard]] Function leading_to(const std::string& state, Function choices) const;

  const StateMachine& machine_;
  std::span<const Function> next_states_;
  std::vector<std::size_t> latches_bottom_first_;
  std::vector<Step> steps_;
};

}  // namespace chaindd::io
