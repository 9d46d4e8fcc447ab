#include <chaindd/family.hpp>
#include <chaindd/logic.hpp>

#include "api/access.hpp"
#include "symbolic/cubes.hpp"
#include "symbolic/families.hpp"

namespace chaindd {

using internal::FamilyOperation;

namespace {

Function combine_families(FamilyOperation operation, const Function& f, const Function& g) {
  const auto body = [&](internal::Engine& engine, internal::Edge x, internal::Edge y) {
    return operation == FamilyOperation::quotient && y == internal::false_edge
               ? engine.one()
               : engine.family_results.find_or_compute(engine.context, operation, x, y);
  };
  return internal::compute(body, f, g);
}

// In a ZDD a variable's function has a node on every level, but the family {{variable}} only one.
// An observer follows only the other way.
bool goes_by_singleton(const Function& f) {
  const internal::Engine& engine = internal::engine_of(f);
  return engine.context.kind == Kind::zdd && engine.observer == nullptr;
}

Function with_singleton(FamilyOperation operation, const Function& f, Variable variable) {
  const auto body = [&](internal::Engine& engine, internal::Edge x) {
    const internal::Level level = engine.variables.level_of(internal::Variable{variable});
    return apply_to_families(engine.context, operation, x,
                             make_singleton(engine.context, {&level, 1}));
  };
  return internal::compute(body, f);
}

}  // namespace

// A function of several steps works on copies, as internal::compute() does.

Function onset(const Function& f, Variable variable) {
  return goes_by_singleton(f) ? with_singleton(FamilyOperation::quotient, f, variable)
                              : offset(restrict(f, {{variable, true}}), variable);
}

Function offset(const Function& f, Variable variable) {
  const Function family = f;  // NOLINT(performance-unnecessary-copy-initialization)
  return goes_by_singleton(f) ? with_singleton(FamilyOperation::offset, f, variable)
                              : family - f.manager().variable(variable);
}

Function change(const Function& f, Variable variable) {
  if (goes_by_singleton(f)) {
    return with_singleton(FamilyOperation::change, f, variable);
  }
  const Function family = f;  // NOLINT(performance-unnecessary-copy-initialization)
  return ite(family.manager().variable(variable), restrict(family, {{variable, false}}),
             restrict(family, {{variable, true}}));
}

Function join(const Function& f, const Function& g) {
  return combine_families(FamilyOperation::join, f, g);
}

Function meet(const Function& f, const Function& g) {
  return combine_families(FamilyOperation::meet, f, g);
}

Function quotient(const Function& f, const Function& g) {
  return combine_families(FamilyOperation::quotient, f, g);
}

Function remainder(const Function& f, const Function& g) {
  const std::array held{f, g};
  return held[0] - join(held[1], quotient(f, g));
}

Function minimal(const Function& f) {
  return combine_families(FamilyOperation::minimal, f, f.manager().zero());
}

Function maximal(const Function& f) {
  return combine_families(FamilyOperation::maximal, f, f.manager().zero());
}

Function non_subsets(const Function& f, const Function& g) {
  return combine_families(FamilyOperation::non_subsets, f, g);
}

Function non_supersets(const Function& f, const Function& g) {
  return combine_families(FamilyOperation::non_supersets, f, g);
}

Function subsets(const Function& f, const Function& g) {
  const std::array held{f};
  return held[0] - non_subsets(f, g);
}

Function supersets(const Function& f, const Function& g) {
  const std::array held{f};
  return held[0] - non_supersets(f, g);
}

}  // namespace chaindd
