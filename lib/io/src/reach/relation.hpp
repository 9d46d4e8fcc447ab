#pragma once

#include <chaindd/function.hpp>
#include <map>
#include <span>
#include <vector>

#include "reach/machine.hpp"

namespace chaindd::io {

/// A transition relation as a conjunction that is never built whole. Each variable is quantified as
/// soon as no later cluster reads it.
class TransitionRelation {
 public:
  /// One next-state function for each latch.
  TransitionRelation(const StateMachine& machine, std::span<const Function> next_states,
                     const Function& constraint);

  /// The states that one step leads to.
  [[nodiscard]] Function image(Function states) const;

 private:
  struct Cluster {
    Function relation;
    Set last_read_here;
  };

  std::vector<Cluster> clusters_;
  std::map<Variable, Variable> next_to_present_;
};

}  // namespace chaindd::io
