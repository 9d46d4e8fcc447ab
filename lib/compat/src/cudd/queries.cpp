// Values, sizes, counts and supports. Most take a ZDD too, and read its nodes as they stand.
#include <cfloat>
#include <cmath>

#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

/// The value of the root, from those of the leaves.
template <class Number, class Combine>
Number folded(DdManager* dd, DdNode* f, Number zero, Number one, Combine combine) {
  if (operand(side_for(dd, f), f).is_negated) {
    std::swap(zero, one);
  }
  const auto of_node = [&](auto&, auto&, Number lo, Number hi) { return combine(lo, hi); };
  return NodeValues<Number>(diagram_at(dd, f), zero, one, of_node).of_root();
}

/// Halves the sum of the branches at each node, as CUDD does, so that it rounds alike.
template <class Number>
Number share_of(DdManager* dd, DdNode* f, Number whole) {
  return folded<Number>(dd, f, 0, whole, [](Number lo, Number hi) { return lo / 2 + hi / 2; });
}

Set support_of(DdManager* dd, DdNode** functions, int count) {
  Set all;
  for (int i = 0; i < count; ++i) {
    Set both;
    std::ranges::set_union(all, cudd::support_of(dd, functions[i]), std::back_inserter(both));
    all = std::move(both);
  }
  return all;
}

/// `low` is the value of the variable at which `f` may be less.
DdNode* is_monotone(DdManager* dd, DdNode* f, int index, bool low) {
  const auto cofactor = [&](bool value) {
    return restrict(bdd(dd, f), {{static_cast<Variable>(index), value}});
  };
  return TRY_HANDLE(Handle{dd->bdds.find(0), implies(cofactor(low), cofactor(!low))});
}

double paths_of(DdNode* f, double per_zero) {
  DdManager* const dd = &side_of(f).dd;
  return TRY_OR(-1.0, folded(dd, f, per_zero, 1.0, std::plus()));
}

}  // namespace

Set cudd::support_of(DdManager* dd, DdNode* f) {
  if (&side_for(dd, f) == &dd->bdds) {
    return operand(dd->bdds, f).entry->function.support();
  }
  return variables_in(diagram_at(dd, f));
}

DdNode* Cudd_Eval(DdManager* /*dd*/, DdNode* f, int* values) {
  while (f != nullptr && Cudd_IsConstant(f) == 0) {
    DdNode* const hi = Cudd_T(f);
    DdNode* const next = hi == nullptr || values[Cudd_NodeReadIndex(f)] == 1 ? hi : Cudd_E(f);
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    f = next == nullptr ? next : Cudd_NotCond(next, Cudd_IsComplement(f));
  }
  return f;
}

int Cudd_bddLeq(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_OR(0, implies(bdd(dd, f), bdd(dd, g)));
}
int Cudd_bddLeqUnless(DdManager* dd, DdNode* f, DdNode* g, DdNode* unless) {
  return TRY_OR(0, implies(bdd(dd, f), bdd(dd, g) | bdd(dd, unless)));
}
int Cudd_EquivDC(DdManager* dd, DdNode* f, DdNode* g, DdNode* unless) {
  return TRY_OR(0, implies(bdd(dd, f) ^ bdd(dd, g), bdd(dd, unless)));
}
DdNode* Cudd_Increasing(DdManager* dd, DdNode* f, int variable) {
  return is_monotone(dd, f, variable, false);
}
DdNode* Cudd_Decreasing(DdManager* dd, DdNode* f, int variable) {
  return is_monotone(dd, f, variable, true);
}

int Cudd_DagSize(DdNode* f) {
  if (f == nullptr) {
    return 0;
  }
  Side& side = side_of(f);
  return guarded(&side.dd, CUDD_OUT_OF_MEM, false,
                 [&] { return side.size_of(*operand(side, f).entry); });
}

int Cudd_SharingSize(DdNode** functions, int count) {
  if (count <= 0 || std::count(functions, functions + count, nullptr) != 0) {
    return 0;
  }
  DdManager* const dd = &side_of(functions[0]).dd;
  return guarded(dd, CUDD_OUT_OF_MEM, false, [&] {
    std::vector<Function> bdds;
    std::vector<Function> zdds;
    for (DdNode* const f : std::span(functions, count)) {
      Side& side = side_for(dd, f);
      (&side == &dd->bdds ? bdds : zdds).push_back(operand(side, f).entry->function);
    }
    // Every diagram but the empty ZDD has the leaf 1.
    const bool shares_leaf = !bdds.empty() && !std::ranges::all_of(zdds, &Function::is_zero);
    return dd->bdds.size_of(bdds) + dd->zdds.size_of(zdds) - (shares_leaf ? 1 : 0);
  });
}

int Cudd_CountLeaves(DdNode* f) {
  return side_of(f).nodes == Nodes::complemented ? 1 : Cudd_DagSize(f) - Cudd_zddDagSize(f);
}
double Cudd_CountPath(DdNode* f) { return paths_of(f, 1); }
double Cudd_CountPathsToNonZero(DdNode* f) { return paths_of(f, 0); }

// Starting low leaves room for twice as many variables as a double has exponents.
double Cudd_CountMinterm(DdManager* dd, DdNode* f, int variables) {
  const double whole = std::ldexp(1.0, variables + DBL_MIN_EXP);
  return std::isinf(whole) ? CUDD_OUT_OF_MEM
                           : TRY_OR(-1.0, std::ldexp(share_of(dd, f, whole), -DBL_MIN_EXP));
}

long double Cudd_LdblCountMinterm(const DdManager* /*dd*/, DdNode* f, int variables) {
  DdManager* const dd = &side_of(f).dd;
  return TRY_OR(-1.0L, share_of(dd, f, std::ldexp(1.0L, variables)));
}

int Cudd_ApaPrintMinterm(FILE* file, const DdManager* /*dd*/, DdNode* f, int variables) {
  DdManager* const dd = &side_of(f).dd;
  return guarded(dd, 0, false, [&] {
    require(variables >= 0);
    const mpz_class count = bdd(dd, f).count() << variables >> Cudd_ReadSize(dd);
    return std::fprintf(file, "%s\n", count.get_str().c_str()) > 0;
  });
}

DdNode* Cudd_Support(DdManager* dd, DdNode* f) { return Cudd_VectorSupport(dd, &f, 1); }
int Cudd_SupportSize(DdManager* dd, DdNode* f) { return Cudd_VectorSupportSize(dd, &f, 1); }
int Cudd_SupportIndices(DdManager* dd, DdNode* f, int** variables) {
  return Cudd_VectorSupportIndices(dd, &f, 1, variables);
}
int Cudd_VectorSupportSize(DdManager* dd, DdNode** functions, int count) {
  return TRY_OR(CUDD_OUT_OF_MEM, support_of(dd, functions, count).size());
}

DdNode* Cudd_VectorSupport(DdManager* dd, DdNode** functions, int count) {
  return built(dd, [&] {
    Cube cube;
    std::ranges::for_each(support_of(dd, functions, count), [&](Variable variable) {
      cube.push_back({dd->bdds.variable(static_cast<int>(variable))});
    });
    return result(dd->bdds, dd->bdds.manager.cube(cube));
  });
}

int Cudd_VectorSupportIndices(DdManager* dd, DdNode** functions, int count, int** variables) {
  return guarded(dd, CUDD_OUT_OF_MEM, false, [&] {
    const Set support = support_of(dd, functions, count);
    *variables = support.empty() ? nullptr : malloc_copy<int>(support);
    return support.size();
  });
}

int* Cudd_SupportIndex(DdManager* dd, DdNode* f) {
  return guarded<int*>(dd, nullptr, false, [&] {
    std::vector<int> is_in(std::max(Cudd_ReadSize(dd), Cudd_ReadZddSize(dd)));
    std::ranges::for_each(support_of(dd, &f, 1), [&](Variable variable) { is_in[variable] = 1; });
    return malloc_copy<int>(is_in);
  });
}
