#include <chaindd/family.hpp>
#include <chaindd/logic.hpp>

#include "api/access.hpp"
#include "symbolic/families.hpp"

namespace chaindd {

using detail::FamilyOperation;

namespace {

Function combine_families(FamilyOperation operation, const Function& f, const Function& g) {
  detail::Engine& engine = detail::engine_of(f, g);
  return detail::compute(engine, [&] {
    return operation == FamilyOperation::quotient && g.is_zero()
               ? engine.one()
               : apply_to_families(engine.core, operation, detail::ref_of(f), detail::ref_of(g));
  });
}

}  // namespace

Function onset(const Function& f, Variable variable) {
  return offset(restrict(f, {{variable, true}}), variable);
}

Function offset(const Function& f, Variable variable) { return f - f.manager().variable(variable); }

Function change(const Function& f, Variable variable) {
  return ite(f.manager().variable(variable), restrict(f, {{variable, false}}),
             restrict(f, {{variable, true}}));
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

Function remainder(const Function& f, const Function& g) { return f - join(g, quotient(f, g)); }

Function minimal(const Function& f) {
  return combine_families(FamilyOperation::minimal, f, f.manager().zero());
}

Function maximal(const Function& f) {
  return combine_families(FamilyOperation::maximal, f, f.manager().zero());
}

Function subsets(const Function& f, const Function& g) {
  return combine_families(FamilyOperation::subsets, f, g);
}

Function supersets(const Function& f, const Function& g) {
  return combine_families(FamilyOperation::supersets, f, g);
}

Function non_subsets(const Function& f, const Function& g) { return f - subsets(f, g); }
Function non_supersets(const Function& f, const Function& g) { return f - supersets(f, g); }

}  // namespace chaindd
