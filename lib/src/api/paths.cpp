#include "view/paths.hpp"

#include <algorithm>
#include <chaindd/enumerate.hpp>
#include <chaindd/logic.hpp>

#include "api/access.hpp"
#include "symbolic/cubes.hpp"

namespace chaindd {

std::optional<Branch> branch(const Function& f) {
  if (f.is_zero() || f.is_one()) {
    return std::nullopt;
  }
  const std::array held{f};
  internal::Engine& engine = internal::engine_of(f);
  Branch top = engine.run([&] {
    const auto [level, lo, hi] = top_decision(engine.context, internal::edge_of(held[0]));
    const auto cofactor = [&, from = level + 1](internal::Edge edge) {
      return internal::Access::function(engine, make_free_above(engine.context, edge, from));
    };
    return Branch{number(engine.variables.variable_at(level)), cofactor(lo), cofactor(hi)};
  });
  if (engine.observer != nullptr) {
    engine.observer->computed({internal::CallType::restrict, Cube{{top.variable, false}}}, held,
                              top.lo);
    engine.observer->computed({internal::CallType::restrict, Cube{{top.variable, true}}}, held,
                              top.hi);
  }
  return top;
}

std::optional<Set> pick_solution(const Function& f) {
  if (f.is_zero()) {
    return std::nullopt;
  }
  internal::Engine& engine = internal::engine_of(f);
  Set ones;
  for (const internal::PathPart part : first_path(engine.context, internal::edge_of(f))) {
    if (part.last_value) {
      ones.push_back(number(engine.variables.variable_at(part.last)));
    }
  }
  std::ranges::sort(ones);
  return ones;
}

std::optional<Cube> pick_cube(const Function& f) {
  if (f.is_zero()) {
    return std::nullopt;
  }
  internal::Engine& engine = internal::engine_of(f);
  Cube cube;
  for (const internal::PathPart part : first_path(engine.context, internal::edge_of(f))) {
    for (internal::Level level = part.first; level <= part.last; ++level) {
      cube.push_back(
          {number(engine.variables.variable_at(level)), level == part.last && part.last_value});
    }
  }
  std::ranges::sort(cube, {}, &Literal::variable);
  return cube;
}

}  // namespace chaindd
