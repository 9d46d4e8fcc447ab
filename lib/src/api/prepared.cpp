#include <array>
#include <chaindd/logic.hpp>
#include <chaindd/prepared.hpp>
#include <optional>
#include <set>
#include <string>

#include "api/access.hpp"

namespace chaindd::internal {
namespace {

/// What an argument is in one manager's levels, worked out again when those have changed.
template <class Levels>
class InLevels {
 public:
  explicit InLevels(const Manager& manager) : manager_(manager) {}

  template <class WorkOut>
  const Levels& get(Engine& engine, WorkOut work_out) {
    if (&engine != &Access::engine(manager_)) {
      throw UsageError("the function belongs to another manager than the prepared variables");
    }
    if (epoch_ != engine.arguments.epoch()) {
      const std::uint64_t epoch = engine.arguments.epoch();
      levels_ = work_out();
      epoch_ = epoch;
    }
    return levels_;
  }

 private:
  Manager manager_;
  std::optional<std::uint64_t> epoch_;
  Levels levels_;
};

}  // namespace
}  // namespace chaindd::internal

namespace chaindd {

using internal::CallType;
using internal::Engine;
using internal::InLevels;
using internal::Quantifier;
using internal::Relabelling;

struct VariableSet::State {
  Set variables;
  std::array<InLevels<Quantifier>, 2> quantifiers;

  const Quantifier& quantifier(Engine& engine, bool universal) {
    return quantifiers[universal ? 1 : 0].get(
        engine, [&] { return engine.arguments.quantifier(variables, universal); });
  }
};

VariableSet::VariableSet(const Manager& manager, Set variables)
    : state_(new State{std::move(variables),
                       {InLevels<Quantifier>(manager), InLevels<Quantifier>(manager)}}) {
  state_->quantifier(internal::Access::engine(manager), false);
}

VariableSet::operator const Set&() const { return state_->variables; }

// Each call holds the state, since the progress callback may drop the caller's copy.
Function VariableSet::quantify(const Function& f, const Function& g, bool universal) const {
  const auto body = [&, state = state_](Engine& engine, internal::Edge x, internal::Edge y) {
    return engine.apply.and_quantify(x, y, state->quantifier(engine, universal));
  };
  const CallType type = universal ? CallType::forall : CallType::exists;
  return internal::compute({.type = type, .variables = &state_->variables}, body, f, g);
}

struct Renaming::State {
  std::map<Variable, Variable> old_to_new;
  InLevels<Relabelling> in_levels;

  const Relabelling& relabelling(Engine& engine) {
    return in_levels.get(engine, [&] { return engine.arguments.relabelling(old_to_new); });
  }
};

Renaming::Renaming(const Manager& manager, std::map<Variable, Variable> old_to_new)
    : state_(new State{std::move(old_to_new), InLevels<Relabelling>(manager)}) {
  state_->relabelling(internal::Access::engine(manager));
}

Renaming::operator const std::map<Variable, Variable>&() const { return state_->old_to_new; }

Function Renaming::of(const Function& f) const {
  const auto body = [state = state_](Engine& engine, internal::Edge root) {
    return engine.substituter.rename(root, state->relabelling(engine));
  };
  return internal::compute({.type = CallType::rename, .renaming = &state_->old_to_new}, body, f);
}

struct Transitions::State {
  struct Passes {
    Quantifier quantifier;
    std::optional<Relabelling> renaming;  // If the quantifier cannot do that as well.
  };

  Function relation;
  Function reversed;
  Set quantified;
  std::map<Variable, Variable> next_to_present;
  InLevels<Passes> in_levels;

  [[nodiscard]] Passes passes_in(Engine& engine) const {
    const internal::Variables& now = engine.variables;
    std::set<internal::Level> replaced;
    for (const auto& [next, present] : next_to_present) {
      const internal::Level level = now.level_of(internal::Variable{present});
      if (now.level_of(internal::Variable{next}) != level + 1) {
        return {engine.arguments.quantifier(quantified, false),
                engine.arguments.relabelling(next_to_present)};
      }
      replaced.insert(level);
    }
    Quantifier quantifier{.serial = engine.arguments.new_serial()};
    for (const internal::Level level : now.levels_of(quantified)) {
      replaced.contains(level) ? quantifier.append_replaced(level) : quantifier.append(level);
    }
    return {quantifier, std::nullopt};
  }

  const Passes& passes(Engine& engine) {
    return in_levels.get(engine, [&] { return passes_in(engine); });
  }

  Function step(const Function& states, const Function& by) {
    if (internal::engine_of(states, by).observer != nullptr) {
      return rename(and_exists(states, by, quantified), next_to_present);
    }
    const auto body = [&](Engine& engine, internal::Edge x, internal::Edge y) {
      const auto& [quantifier, renaming] = passes(engine);
      const internal::Edge product = engine.apply.and_quantify(x, y, quantifier);
      return renaming ? engine.substituter.rename(product, *renaming) : product;
    };
    return internal::compute(body, states, by);
  }
};

Transitions::Transitions(const Function& relation,
                         const std::map<Variable, Variable>& present_to_next, const Set& inputs)
    : state_(new State{relation, {}, inputs, {}, InLevels<State::Passes>(relation.manager())}) {
  std::set<Variable> seen(inputs.begin(), inputs.end());
  for (const auto& [present, next] : present_to_next) {
    for (const Variable variable : {present, next}) {
      if (!seen.insert(variable).second) {
        throw UsageError("variable " + std::to_string(variable) +
                         " has two roles in the transitions");
      }
    }
    state_->quantified.push_back(present);
    state_->next_to_present[next] = present;
  }
  state_->passes(internal::engine_of(relation));
}

Function image(const Function& states, const Transitions& transitions) {
  const std::shared_ptr state = transitions.state_;
  return state->step(states, state->relation);
}

Function preimage(const Function& states, const Transitions& transitions) {
  const auto [held, state] = std::pair(states, transitions.state_);
  if (!state->reversed.has_value()) {
    std::map<Variable, Variable> exchange = state->next_to_present;
    for (const auto& [next, present] : state->next_to_present) {
      exchange[present] = next;
    }
    state->reversed = rename(state->relation, exchange);
  }
  return state->step(held, state->reversed);
}

}  // namespace chaindd
