#include <chaindd/logic.hpp>

#include "api/access.hpp"
#include "api/literals.hpp"
#include "symbolic/families.hpp"
#include "view/predicates.hpp"

namespace chaindd::internal {
namespace {

Function quantify(const Function& f, const Function& g, const Set& variables, bool universal) {
  const auto body = [&](Engine& engine, Edge x, Edge y) {
    return engine.apply.and_quantify(x, y, engine.arguments.quantifier(variables, universal));
  };
  return compute({.type = universal ? CallType::forall : CallType::exists, .variables = &variables},
                 body, f, g);
}

Function to_care_set(FamilyOperation operation, const Function& f, const Function& care) {
  const auto body = [&](Engine& engine, Edge x, Edge y) {
    return apply_to_families(engine.context, operation, x, y);
  };
  return compute(
      {operation == FamilyOperation::constrain ? CallType::constrain : CallType::simplify}, body, f,
      care);
}

Edge restricted(Engine& engine, Edge f, const std::vector<LevelLiteral>& literals) {
  Context& context = engine.context;
  Set variables;
  for (const LevelLiteral literal : literals) {
    variables.push_back(number(engine.variables.variable_at(literal.level)));
  }
  const Quantifier& quantifier = engine.arguments.quantifier(variables, false);
  if (context.kind != Kind::zdd) {
    return engine.apply.and_quantify(f, make_cube(context, literals), quantifier);
  }
  // In a ZDD the cube would have a node on every level.
  for (const bool value : {true, false}) {
    std::vector<Level> levels;
    for (const LevelLiteral literal : literals) {
      if (literal.value == value) {
        levels.push_back(literal.level);
      }
    }
    f = apply_to_families(context, value ? FamilyOperation::quotient : FamilyOperation::offset, f,
                          make_singleton(context, levels));
  }
  return engine.apply.and_quantify(f, f, quantifier);
}

template <class Iterator>
Function expand(const Function& f, Iterator replacement, Iterator end) {
  if (replacement == end) {
    return f;
  }
  const auto& [variable, g] = *replacement++;
  return ite(g, expand(restrict(f, {{variable, true}}), replacement, end),
             expand(restrict(f, {{variable, false}}), replacement, end));
}

bool holds(bool (*predicate)(Context&, Edge, Edge), const Function& f, const Function& g) {
  const std::array held{f, g};
  Context& context = engine_of(f, g).context;
  context.watchdog.poll();
  return predicate(context, edge_of(held[0]), edge_of(held[1]));
}

}  // namespace
}  // namespace chaindd::internal

namespace chaindd {

using internal::CallType;
using internal::Engine;

Function restrict(const Function& f, const Cube& literals) {
  const auto body = [&](Engine& engine, internal::Edge root) {
    const std::vector<internal::LevelLiteral> sorted = by_level(engine.variables, literals);
    if (const std::optional<internal::Level> level = contradiction(sorted)) {
      throw UsageError("the literals contradict each other: variable " +
                       std::to_string(number(engine.variables.variable_at(*level))) +
                       " is both 0 and 1");
    }
    return internal::restricted(engine, root, sorted);
  };
  return internal::compute({CallType::restrict, literals}, body, f);
}

Function exists(const Function& f, const Set& variables) {
  return internal::quantify(f, f, variables, false);
}

Function forall(const Function& f, const Set& variables) {
  return internal::quantify(f, f, variables, true);
}

Function and_exists(const Function& f, const Function& g, const Set& variables) {
  return internal::quantify(f, g, variables, false);
}

Function compose(const Function& f, const std::map<Variable, Function>& replacements) {
  const std::pair held{f, replacements};
  const auto& [function, changes] = held;
  for (const auto& [variable, g] : changes) {
    internal::engine_of(f, g);
  }
  if (!changes.empty() &&
      changes.size() <= internal::engine_of(f).context.tuning.most_expanded_replacements) {
    return internal::expand(function, changes.begin(), changes.end());
  }
  const auto replace = [](internal::Level level, const Function& g) {
    return internal::Segment{level, level + 1, level, internal::edge_of(g)};
  };
  const auto body = [&](Engine& engine, internal::Edge root) {
    return engine.substituter.substitute(root, segments_of(engine.variables, held.second, replace));
  };
  return internal::compute({.type = CallType::compose, .replacements = &changes}, body, function);
}

Function rename(const Function& f, const std::map<Variable, Variable>& old_to_new) {
  const auto body = [&](Engine& engine, internal::Edge root) {
    return engine.substituter.rename(root, engine.arguments.relabelling(old_to_new));
  };
  return internal::compute({.type = CallType::rename, .renaming = &old_to_new}, body, f);
}

Function constrain(const Function& f, const Function& care) {
  return internal::to_care_set(internal::FamilyOperation::constrain, f, care);
}

Function simplify(const Function& f, const Function& care) {
  return internal::to_care_set(internal::FamilyOperation::simplify, f, care);
}

bool implies(const Function& f, const Function& g) {
  return internal::holds(internal::is_subset, f, g);
}

bool disjoint(const Function& f, const Function& g) {
  return internal::holds(internal::are_disjoint, f, g);
}

}  // namespace chaindd
