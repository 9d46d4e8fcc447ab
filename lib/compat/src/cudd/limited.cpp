// Operations that give up after so many new nodes.
#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

/// What a call with a limit makes beside its result.
struct Waste {
  std::size_t factor = 1;        ///< For the intermediate results of quantification.
  std::vector<DdNode*> negated;  ///< Operands whose negation it may need, which is free in CUDD.
};

constexpr std::size_t quantifying = 8;

/// The stored nodes that stand for so many of CUDD's, at most.
std::size_t stored_for(const Side& side, std::size_t nodes) {
  const Kind kind = side.manager.kind();
  const std::size_t levels = side.manager.variable_count();
  return levels + nodes * (kind == Kind::bdd_ce ? 1 : kind == Kind::zdd ? 2 * levels + 2 : 4);
}

/// Gives what `call()` does, unless that needs more new nodes than the limit.
template <class Call>
DdNode* within(DdManager* dd, unsigned limit, const Waste& waste, Call call) {
  constexpr std::size_t chunk = 1022;  // CUDD looks at the limit after so many nodes.
  Side& side = dd->bdds;
  std::vector<Function> negations;
  for (DdNode* const f : waste.negated) {
    negations.push_back(TRY_OR(Function(), bdd(dd, f)));
  }
  const std::size_t before = side.produced_nodes();
  detail::set_most_new_nodes(side.manager, waste.factor * (stored_for(side, limit) + chunk));
  DdNode* const f = call();
  detail::set_most_new_nodes(side.manager, SIZE_MAX);
  if (f != nullptr && side.produced_nodes() - before > limit &&
      std::cmp_greater(Cudd_DagSize(f) - 1, limit)) {
    dd->error = CUDD_TOO_MANY_NODES;
    return nullptr;
  }
  return f;
}

}  // namespace

DdNode* Cudd_bddAndLimit(DdManager* dd, DdNode* f, DdNode* g, unsigned limit) {
  return within(dd, limit, {}, [&] { return Cudd_bddAnd(dd, f, g); });
}
DdNode* Cudd_bddOrLimit(DdManager* dd, DdNode* f, DdNode* g, unsigned limit) {
  return within(dd, limit, {}, [&] { return Cudd_bddOr(dd, f, g); });
}
DdNode* Cudd_bddXnorLimit(DdManager* dd, DdNode* f, DdNode* g, unsigned limit) {
  return within(dd, limit, {}, [&] { return Cudd_bddXnor(dd, f, g); });
}
DdNode* Cudd_bddIteLimit(DdManager* dd, DdNode* f, DdNode* g, DdNode* h, unsigned limit) {
  return within(dd, limit, {1, {g, negation(g), h, negation(h)}},
                [&] { return Cudd_bddIte(dd, f, g, h); });
}
DdNode* Cudd_bddExistAbstractLimit(DdManager* dd, DdNode* f, DdNode* cube, unsigned limit) {
  return within(dd, limit, {quantifying, {cube}},
                [&] { return Cudd_bddExistAbstract(dd, f, cube); });
}
DdNode* Cudd_bddAndAbstractLimit(DdManager* dd, DdNode* f, DdNode* g, DdNode* cube,
                                 unsigned limit) {
  return within(dd, limit, {quantifying, {f, g, cube}},
                [&] { return Cudd_bddAndAbstract(dd, f, g, cube); });
}
