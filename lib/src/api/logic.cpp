#include <chaindd/logic.hpp>

#include "api/access.hpp"
#include "api/cubes.hpp"
#include "view/predicates.hpp"

namespace chaindd {
namespace {

Function quantify(const Function& f, const Function& g, const Set& variables, bool universal) {
  detail::Engine& engine = detail::engine_of(f, g);
  return detail::compute(engine, [&] {
    detail::Quantifier quantifier{{}, universal};
    for (const Level level : engine.variables.levels_of(variables)) {
      quantifier.append(level);
    }
    return engine.applier.and_quantify(detail::ref_of(f), detail::ref_of(g), quantifier);
  });
}

// `add_segment(segments, level, value)` maps a level whose variable has that value in `changes`.
template <class Value, class AddSegment>
Function replace_variables(const Function& f, const std::map<Variable, Value>& changes,
                           AddSegment add_segment) {
  detail::Engine& engine = detail::engine_of(f);
  return detail::compute(engine, [&] {
    std::vector<std::pair<Level, const Value*>> changed;
    changed.reserve(changes.size());
    for (const auto& [variable, value] : changes) {
      changed.emplace_back(engine.variables.level_of(variable), &value);
    }
    std::ranges::sort(changed);
    detail::Segments segments;
    Level next = 0;
    for (const auto& [level, value] : changed) {
      append_level(segments, next, level - next);
      add_segment(segments, level, *value);
      next = level + 1;
    }
    append_level(segments, next, engine.variables.count() - next);
    return engine.substituter.substitute(detail::ref_of(f), std::move(segments));
  });
}

// Shannon expansion takes 2^k operations for k replacements, where going by nodes takes one a node.
constexpr std::size_t most_expanded = 3;

Function expand(const Function& f, std::span<const std::pair<Variable, Function>> replacements) {
  if (replacements.empty()) {
    return f;
  }
  const auto& [variable, g] = replacements.front();
  const auto rest = replacements.subspan(1);
  return ite(g, expand(restrict(f, {{variable, true}}), rest),
             expand(restrict(f, {{variable, false}}), rest));
}

}  // namespace

Function restrict(const Function& f, const Cube& literals) {
  detail::Engine& engine = detail::engine_of(f);
  return detail::compute(engine, [&] {
    const std::vector<detail::LevelLiteral> sorted = by_level(engine.variables, literals);
    if (const std::optional<Level> level = contradiction(sorted)) {
      throw UsageError("the literals contradict each other: variable " +
                       std::to_string(engine.variables.variable_at(*level)) + " is both 0 and 1");
    }
    detail::Quantifier quantifier;
    for (const detail::LevelLiteral literal : sorted) {
      quantifier.append(literal.level);
    }
    return engine.applier.and_quantify(detail::ref_of(f), make_cube(engine.core, sorted),
                                       quantifier);
  });
}

Function exists(const Function& f, const Set& variables) {
  return quantify(f, f, variables, false);
}

Function forall(const Function& f, const Set& variables) { return quantify(f, f, variables, true); }

Function and_exists(const Function& f, const Function& g, const Set& variables) {
  return quantify(f, g, variables, false);
}

Function compose(const Function& f, const std::map<Variable, Function>& replacements) {
  if (!replacements.empty() && replacements.size() <= most_expanded) {
    return expand(
        f, std::vector<std::pair<Variable, Function>>(replacements.begin(), replacements.end()));
  }
  return replace_variables(f, replacements,
                           [&](detail::Segments& segments, Level level, const Function& g) {
                             detail::engine_of(f, g);
                             segments.push_back({level, level + 1, level, detail::ref_of(g)});
                           });
}

Function rename(const Function& f, const std::map<Variable, Variable>& old_to_new) {
  return replace_variables(
      f, old_to_new, [&](detail::Segments& segments, Level /*level*/, Variable variable) {
        append_level(segments, detail::engine_of(f).variables.level_of(variable));
      });
}

bool implies(const Function& f, const Function& g) {
  detail::Engine& engine = detail::engine_of(f, g);
  engine.core.watchdog.poll();
  return detail::implies(engine.core, detail::ref_of(f), detail::ref_of(g));
}

bool disjoint(const Function& f, const Function& g) {
  detail::Engine& engine = detail::engine_of(f, g);
  engine.core.watchdog.poll();
  return detail::are_disjoint(engine.core, detail::ref_of(f), detail::ref_of(g));
}

}  // namespace chaindd
