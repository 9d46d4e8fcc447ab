/// \file
/// Arguments that a loop prepares once: sets of variables, renamings and transition relations.
#pragma once

#include <chaindd/manager.hpp>
#include <chaindd/variable.hpp>
#include <map>
#include <memory>

namespace chaindd {

// The calls below are friends and no overloads, so that `&exists` still names one function.

/// Variables to quantify, checked and sorted once. It follows reordering, and copies are cheap.
class VariableSet {
 public:
  /// Throws UsageError for a variable that the manager does not have.
  VariableSet(const Manager& manager, Set variables);
  /// There is no move, so a set is never left empty.
  VariableSet(const VariableSet& other) = default;
  /// Likewise.
  VariableSet& operator=(const VariableSet& other) = default;

  /// The variables as they were given, so it serves wherever a Set does.
  operator const Set&() const;

  /// As for a plain Set.
  friend Function exists(const Function& f, const VariableSet& variables) {
    return variables.quantify(f, f, false);
  }
  /// As for a plain Set.
  friend Function forall(const Function& f, const VariableSet& variables) {
    return variables.quantify(f, f, true);
  }
  /// As for a plain Set.
  friend Function and_exists(const Function& f, const Function& g, const VariableSet& variables) {
    return variables.quantify(f, g, false);
  }

 private:
  struct State;

  [[nodiscard]] Function quantify(const Function& f, const Function& g, bool universal) const;

  std::shared_ptr<State> state_;
};

/// Likewise, a map from old variables to new ones.
class Renaming {
 public:
  /// Throws UsageError for a variable that the manager does not have.
  Renaming(const Manager& manager, std::map<Variable, Variable> old_to_new);
  /// There is no move, so a renaming is never left empty.
  Renaming(const Renaming& other) = default;
  /// Likewise.
  Renaming& operator=(const Renaming& other) = default;

  /// The map as it was given.
  operator const std::map<Variable, Variable>&() const;

  /// As for a plain map.
  friend Function rename(const Function& f, const Renaming& renaming) { return renaming.of(f); }

 private:
  struct State;

  [[nodiscard]] Function of(const Function& f) const;

  std::shared_ptr<State> state_;
};

/// A transition relation, or one part of a union of them. A variable that is neither in a pair nor
/// an input keeps its value, and the relation may read it.
///
/// While each next-state variable lies just below its present-state one, an image or preimage takes
/// one pass. Manager::group() keeps them so. In any other order it takes two.
class Transitions {
 public:
  /// `inputs` take any value in each step. A variable in two roles is a UsageError.
  Transitions(const Function& relation, const std::map<Variable, Variable>& present_to_next,
              const Set& inputs = {});
  /// There is no move, so a relation is never left empty.
  Transitions(const Transitions& other) = default;
  /// Likewise.
  Transitions& operator=(const Transitions& other) = default;

 private:
  struct State;

  friend Function image(const Function& states, const Transitions& transitions);
  friend Function preimage(const Function& states, const Transitions& transitions);

  std::shared_ptr<State> state_;
};

/// The states that one step leads to from `states`. Both are over the present-state variables.
Function image(const Function& states, const Transitions& transitions);
/// The states from which one step leads into `states`. The first call reverses the relation.
Function preimage(const Function& states, const Transitions& transitions);

}  // namespace chaindd
