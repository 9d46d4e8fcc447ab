// Operations on ZDDs. In a cover, variables 2i and 2i + 1 stand for BDD variable i and its
// negation.
#include <chaindd/detail/cube_sets.hpp>
#include <cmath>

#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

Function product_of_covers(Side& side, const Function& f, const Function& g) {
  Function cubes = join(f, g);
  const Set literals = variables_in(side.diagram_of(cubes));
  for (const Variable negative : literals) {
    if (negative % 2 == 1 && std::ranges::binary_search(literals, negative - 1)) {
      cubes = offset(cubes, negative) | offset(cubes, negative - 1);
    }
  }
  return cubes;
}

Function family_of(Side& side, const detail::SharedCover& cover) {
  const auto literal = [&](const detail::CubeSet& set, bool value) {
    return 2 * set.variable + (value ? 0 : 1);
  };
  const std::span sets = std::span(cover.sets).subspan(2);
  for (const detail::CubeSet& set : sets) {
    side.grow_to(literal(set, false) + 1);
  }
  std::vector<Function> families{side.find(0)->function, side.find(1)->function};
  for (const detail::CubeSet& set : sets) {
    const auto [negative, positive, neither] = set.parts;
    families.push_back(change(families[positive], literal(set, true)) |
                       (change(families[negative], literal(set, false)) | families[neither]));
  }
  return families[cover.root];
}

DdNode* with_variable(DdManager* dd, Function (*operation)(const Function&, Variable), DdNode* f,
                      int index) {
  return TRY_ZDD(operation(zdd(dd, f), dd->zdds.variable(index)));
}

Function ported(const Function& f, Side& to) {
  to.grow_to(f.manager().variable_count());
  return to.manager.import(f);
}

}  // namespace

DdNode* Cudd_zddIthVar(DdManager* dd, int variable) {
  return TRY_ZDD(dd->zdds.manager.variable(dd->zdds.variable(variable)));
}

// Like a constant, it needs no reference.
DdNode* Cudd_ReadZddOne(DdManager* dd, int level) {
  return level < 0 ? nullptr : guarded(dd, no_node, false, [&] {
    Cube zeros;
    for (int above = 0; above < std::min(level, Cudd_ReadZddSize(dd)); ++above) {
      zeros.push_back({dd->zdds.manager.variable_at(above), false});
    }
    const Handle all = dd->zdds.handle_of(dd->zdds.manager.cube(zeros));
    all.entry->is_permanent = true;
    return pointer_to(all);
  });
}

DdNode* Cudd_zddUnion(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_ZDD(zdd(dd, f) | zdd(dd, g));
}
DdNode* Cudd_zddIntersect(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_ZDD(zdd(dd, f) & zdd(dd, g));
}
DdNode* Cudd_zddDiff(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_ZDD(zdd(dd, f) - zdd(dd, g));
}
DdNode* Cudd_zddIte(DdManager* dd, DdNode* f, DdNode* g, DdNode* h) {
  return TRY_ZDD(ite(zdd(dd, f), zdd(dd, g), zdd(dd, h)));
}
DdNode* Cudd_zddChange(DdManager* dd, DdNode* f, int variable) {
  return with_variable(dd, change, f, variable);
}
DdNode* Cudd_zddSubset0(DdManager* dd, DdNode* f, int variable) {
  return with_variable(dd, offset, f, variable);
}
DdNode* Cudd_zddSubset1(DdManager* dd, DdNode* f, int variable) {
  return with_variable(dd, onset, f, variable);
}
DdNode* Cudd_zddUnateProduct(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_ZDD(join(zdd(dd, f), zdd(dd, g)));
}
DdNode* Cudd_zddProduct(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_ZDD(product_of_covers(dd->zdds, zdd(dd, f), zdd(dd, g)));
}
DdNode* Cudd_zddDivide(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_ZDD(quotient(zdd(dd, f), zdd(dd, g)));
}
DdNode* Cudd_zddWeakDiv(DdManager* dd, DdNode* f, DdNode* g) { return Cudd_zddDivide(dd, f, g); }
DdNode* Cudd_zddPortFromBdd(DdManager* dd, DdNode* f) {
  return TRY_ZDD(ported(bdd(dd, f), dd->zdds));
}
DdNode* Cudd_zddPortToBdd(DdManager* dd, DdNode* f) {
  return TRY_BDD(ported(zdd(dd, f), dd->bdds));
}

DdNode* Cudd_zddDiffConst(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_OR(false, implies(zdd(dd, f), zdd(dd, g))) ? Cudd_ReadZero(dd) : non_constant();
}

DdNode* Cudd_zddIsop(DdManager* dd, DdNode* lower, DdNode* upper, DdNode** cover) {
  return built(dd, [&] {
    const detail::SharedCover found = detail::shared_isop(bdd(dd, lower), bdd(dd, upper));
    *cover = pointer_to(result(dd->zdds, family_of(dd->zdds, found)));
    return result(dd->bdds, found.function);
  });
}

DdNode* Cudd_zddSupport(DdManager* dd, DdNode* f) { return Cudd_Support(dd, f); }

int Cudd_zddDagSize(DdNode* f) {
  DdManager* const dd = &side_of(f).dd;
  return TRY_OR(CUDD_OUT_OF_MEM, dd->zdds.diagram_of(zdd(dd, f)).nodes().size());
}

int Cudd_zddCount(DdManager* dd, DdNode* f) {
  return TRY_OR(CUDD_OUT_OF_MEM, zdd(dd, f).count().get_ui());
}
double Cudd_zddCountDouble(DdManager* dd, DdNode* f) {
  return TRY_OR(-1.0, zdd(dd, f).count().get_d());
}
double Cudd_zddCountMinterm(DdManager* dd, DdNode* f, int variables) {
  return std::ldexp(Cudd_zddCountDouble(dd, f), variables - Cudd_ReadZddSize(dd));
}
