// Operations on BDDs. Each works on the entries' own functions, and keeps track of the signs.
#include <numeric>

#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

/// For a result that is known to be 0 where all variables are 1.
Handle signed_result(Side& side, Function f, bool is_negated) {
  return {&side.intern(side.checked(std::move(f))), is_negated};
}

Handle conjunction(Side& side, Handle f, Handle g) {
  const Function& x = f.entry->function;
  const Function& y = g.entry->function;
  if (f.is_negated) {
    return signed_result(side, g.is_negated ? x | y : y - x, g.is_negated);
  }
  return signed_result(side, g.is_negated ? x - y : x & y, false);
}

Handle parity(Side& side, Handle f, Handle g) {
  return signed_result(side, f.entry->function ^ g.entry->function, f.is_negated != g.is_negated);
}

Handle choice(Side& side, Handle f, Handle g, Handle h) {
  if (f.is_negated) {
    std::swap(g, h);
  }
  return signed_result(
      side, ite(f.entry->function, function_of(h.is_negated ? !g : g), h.entry->function),
      h.is_negated);
}

/// For an operation that commutes with negation.
template <class Operation>
DdNode* mapped(DdManager* dd, DdNode* f, Operation operation) {
  return built(dd, [&] {
    const Handle own = operand(dd->bdds, f);
    const Handle image = result(dd->bdds, operation(own.entry->function));
    return own.is_negated ? !image : image;
  });
}

const VariableSet& set_in(DdManager* dd, DdNode* cube) {
  const Handle f = operand(dd->bdds, cube);
  require(f.is_negated);
  if (!f.entry->is_set) {
    Set variables;
    for (const auto [variable, value] : pick_cube(function_of(f)).value_or(Cube())) {
      require(value);
      variables.push_back(variable);
    }
    f.entry->as_set = std::make_unique<VariableSet>(dd->bdds.manager, variables);
    f.entry->is_set = true;
  }
  return *f.entry->as_set;
}

std::map<Variable, Variable> exchange_of(DdManager* dd, DdNode** x, DdNode** y, int count) {
  std::map<Variable, Variable> names;
  for (int i = 0; i < count; ++i) {
    const Variable one = variable_of(dd, x[i]);
    const Variable other = variable_of(dd, y[i]);
    names[one] = other;
    names[other] = one;
  }
  return names;
}

const Renaming& renaming_for(DdManager* dd, const int* images) {
  const std::vector<int> key(images, images + Cudd_ReadSize(dd));
  if (const auto known = dd->permutations.find(key); known != dd->permutations.end()) {
    return known->second;
  }
  std::map<Variable, Variable> names;
  for (int variable = 0; variable < std::ssize(key); ++variable) {
    // A program need not fill in the variables that its function lacks.
    if (key[variable] != variable && key[variable] >= 0 && key[variable] < std::ssize(key)) {
      names[variable] = key[variable];
    }
  }
  if (dd->permutations.size() >= 64) {
    dd->permutations.clear();
  }
  return dd->permutations.try_emplace(key, dd->bdds.manager, names).first->second;
}

/// As simplify(), but without the variables that only `care` has, and never larger than `f`.
Function restricted(Side& side, const Function& f, const Function& care) {
  const Set own = f.support();
  Set others;
  std::ranges::set_difference(care.support(), own, std::back_inserter(others));
  Function simpler = simplify(f, exists(care, others));
  return side.size_of({&simpler, 1}) < side.size_of({&f, 1}) ? simpler : f;
}

/// Hong, Beerel, Burch and McMillan's leaf-identifying compaction. It marks each edge with the
/// leaves that it reaches inside the care set, and then cuts off those that reach at most one.
class Compaction {
 public:
  explicit Compaction(Side& side) : side_(side), lock_(side.manager) {}

  Function of(Handle f, Handle care) {
    mark({f.entry}, care);
    return rebuilt({f.entry});
  }

 private:
  enum Leaves : unsigned { none, zero, one, both };

  static unsigned signed_by(Handle f, unsigned leaves) {
    return f.is_negated && (leaves == zero || leaves == one) ? both - leaves : leaves;
  }

  unsigned mark(Handle f, Handle care) {
    if (side_.is_leaf(*care.entry) && !care.is_negated) {
      return none;
    }
    if (side_.is_leaf(*f.entry)) {
      return signed_by(f, zero);
    }
    const auto [reached, is_new] = reached_.try_emplace({f.entry, pointer_to(care)}, none);
    const Level level = std::min(side_.level_of(*f.entry), side_.level_of(*care.entry));
    for (int value = 0; is_new && value < 2; ++value) {
      const unsigned leaves =
          mark(side_.child({f.entry}, level, value != 0), side_.child(care, level, value != 0));
      marks_[f.entry][value] |= level == side_.level_of(*f.entry) ? leaves : none;
      reached->second |= leaves;
    }
    return signed_by(f, reached->second);
  }

  Function rebuilt(Handle f) {
    Function& known = results_[f.entry];
    if (side_.is_leaf(*f.entry)) {
      known = f.entry->function;
    } else if (!known.has_value()) {
      const auto [lo, hi] = marks_[f.entry];
      const auto branch = [&](Handle child, unsigned leaves) {
        return leaves == both ? rebuilt(child) : function_of({side_.find(0), leaves == one});
      };
      known = lo == none   ? branch(f.entry->hi, hi)
              : hi == none ? branch(f.entry->lo, lo)
                           : ite(side_.manager.variable(f.entry->variable), branch(f.entry->hi, hi),
                                 branch(f.entry->lo, lo));
    }
    return f.is_negated ? ~known : known;
  }

  Side& side_;
  detail::OrderLock lock_;
  std::map<std::pair<Entry*, DdNode*>, unsigned> reached_;
  std::map<Entry*, std::array<unsigned, 2>> marks_;
  std::map<Entry*, Function> results_;
};

/// Some of the common solutions: those below the first path on which the two functions meet.
Function intersection(Side& side, Handle f, Handle g) {
  const detail::OrderLock lock(side.manager);
  const auto meet = [](Handle x, Handle y) { return !disjoint(function_of(x), function_of(y)); };
  if (!meet(f, g)) {
    return side.manager.zero();
  }
  Cube path;
  while (f.entry != g.entry && !side.is_leaf(*f.entry) && !side.is_leaf(*g.entry)) {
    const Level level = std::min(side.level_of(*f.entry), side.level_of(*g.entry));
    const bool value = meet(side.child(f, level, true), side.child(g, level, true));
    path.push_back({side.manager.variable_at(level), value});
    f = side.child(f, level, value);
    g = side.child(g, level, value);
  }
  return side.manager.cube(path) & function_of(side.is_leaf(*f.entry) ? g : f);
}

/// For an operation with a care set, which gives 0 if that is empty.
template <class Operation>
DdNode* cared_for(DdManager* dd, DdNode* f, DdNode* care, Operation operation) {
  return care == Cudd_ReadLogicZero(dd)
             ? care
             : mapped(dd, f, [&](const Function& own) { return operation(own, bdd(dd, care)); });
}

/// Compares two numbers whose first bits are the highest.
DdNode* comparison(DdManager* dd, int width, DdNode** x, DdNode** y, bool is_equality) {
  return built(dd, [&] {
    Function holds = is_equality ? dd->bdds.manager.one() : dd->bdds.manager.zero();
    for (int bit = width; bit-- > 0;) {
      const Function differ = bdd(dd, x[bit]) ^ bdd(dd, y[bit]);
      holds = is_equality ? holds - differ : ite(differ, bdd(dd, x[bit]), holds);
    }
    return result(dd->bdds, holds);
  });
}

}  // namespace

DdNode* Cudd_bddAnd(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_HANDLE(conjunction(dd->bdds, operand(dd->bdds, f), operand(dd->bdds, g)));
}
DdNode* Cudd_bddXor(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_HANDLE(parity(dd->bdds, operand(dd->bdds, f), operand(dd->bdds, g)));
}
DdNode* Cudd_bddNor(DdManager* dd, DdNode* f, DdNode* g) {
  return Cudd_bddAnd(dd, negation(f), negation(g));
}
DdNode* Cudd_bddOr(DdManager* dd, DdNode* f, DdNode* g) { return negation(Cudd_bddNor(dd, f, g)); }
DdNode* Cudd_bddNand(DdManager* dd, DdNode* f, DdNode* g) {
  return negation(Cudd_bddAnd(dd, f, g));
}
DdNode* Cudd_bddXnor(DdManager* dd, DdNode* f, DdNode* g) {
  return negation(Cudd_bddXor(dd, f, g));
}

DdNode* Cudd_bddIte(DdManager* dd, DdNode* f, DdNode* g, DdNode* h) {
  return TRY_HANDLE(
      choice(dd->bdds, operand(dd->bdds, f), operand(dd->bdds, g), operand(dd->bdds, h)));
}

DdNode* Cudd_bddIteConstant(DdManager* dd, DdNode* f, DdNode* g, DdNode* h) {
  DdNode* const whole = Cudd_bddIte(dd, f, g, h);
  return whole != nullptr && Cudd_IsConstant(whole) != 0 ? whole : non_constant();
}

DdNode* Cudd_bddExistAbstract(DdManager* dd, DdNode* f, DdNode* cube) {
  return mapped(dd, f, [&](const Function& own) {
    return Cudd_IsComplement(f) != 0 ? exists(own, set_in(dd, cube))
                                     : forall(own, set_in(dd, cube));
  });
}

DdNode* Cudd_bddUnivAbstract(DdManager* dd, DdNode* f, DdNode* cube) {
  return negation(Cudd_bddExistAbstract(dd, negation(f), cube));
}
DdNode* Cudd_bddAndAbstract(DdManager* dd, DdNode* f, DdNode* g, DdNode* cube) {
  return TRY_BDD(and_exists(bdd(dd, f), bdd(dd, g), set_in(dd, cube)));
}
DdNode* Cudd_bddXorExistAbstract(DdManager* dd, DdNode* f, DdNode* g, DdNode* cube) {
  return TRY_BDD(exists(bdd(dd, f) ^ bdd(dd, g), set_in(dd, cube)));
}

DdNode* Cudd_Cofactor(DdManager* dd, DdNode* f, DdNode* cube) {
  return mapped(dd, f, [&](const Function& own) { return restrict(own, literals_of(dd, cube)); });
}

DdNode* Cudd_bddBooleanDiff(DdManager* dd, DdNode* f, int variable) {
  const auto cofactor = [&](bool value) {
    return restrict(operand(dd->bdds, f).entry->function,
                    {{static_cast<Variable>(variable), value}});
  };
  return variable >= Cudd_ReadSize(dd) ? Cudd_ReadLogicZero(dd)
                                       : TRY_BDD(cofactor(false) ^ cofactor(true));
}

DdNode* Cudd_bddCompose(DdManager* dd, DdNode* f, DdNode* g, int variable) {
  return mapped(dd, f, [&](const Function& own) { return compose(own, {{variable, bdd(dd, g)}}); });
}

DdNode* Cudd_bddVectorCompose(DdManager* dd, DdNode* f, DdNode** images) {
  return mapped(dd, f, [&](const Function& own) {
    std::map<Variable, Function> replacements;
    for (const Variable variable : own.support()) {  // A program need not fill in the others.
      if (images[variable] != pointer_to(dd->bdds.literal({variable}))) {
        replacements.emplace_hint(replacements.end(), variable, bdd(dd, images[variable]));
      }
    }
    return compose(own, replacements);
  });
}

DdNode* Cudd_bddPermute(DdManager* dd, DdNode* f, int* images) {
  return mapped(dd, f, [&](const Function& own) { return rename(own, renaming_for(dd, images)); });
}

DdNode* Cudd_bddSwapVariables(DdManager* dd, DdNode* f, DdNode** x, DdNode** y, int count) {
  return mapped(dd, f,
                [&](const Function& own) { return rename(own, exchange_of(dd, x, y, count)); });
}

int Cudd_SetVarMap(DdManager* dd, DdNode** x, DdNode** y, int count) {
  return TRY_OR(
      0, (dd->variable_map = Renaming(dd->bdds.manager, exchange_of(dd, x, y, count))).has_value());
}

DdNode* Cudd_bddVarMap(DdManager* dd, DdNode* f) {
  return !dd->variable_map
             ? nullptr
             : mapped(dd, f, [&](const Function& own) { return rename(own, *dd->variable_map); });
}

DdNode* Cudd_bddTransfer(DdManager* from, DdManager* to, DdNode* f) {
  return built(to, [&] {
    const Function original = bdd(from, f);
    const Set support = original.support();
    if (support.empty()) {
      return Handle{to->bdds.find(0), original.is_one()};
    }
    // The other manager gets only the variables that it needs.
    std::vector<Variable> variables(Cudd_ReadSize(from),
                                    to->bdds.variable(static_cast<int>(support.back())));
    std::iota(variables.begin(), variables.begin() + support.back(), 0);
    return result(to->bdds, to->bdds.manager.import(Diagram(original), variables).front());
  });
}

DdNode* Cudd_bddConstrain(DdManager* dd, DdNode* f, DdNode* care) {
  return cared_for(dd, f, care, constrain);
}

DdNode* Cudd_bddRestrict(DdManager* dd, DdNode* f, DdNode* care) {
  return cared_for(dd, f, care, [&](const Function& own, const Function& set) {
    return restricted(dd->bdds, own, set);
  });
}

DdNode* Cudd_bddLICompaction(DdManager* dd, DdNode* f, DdNode* care) {
  return cared_for(dd, f, care, [&](const auto&... /*functions*/) {
    return Compaction(dd->bdds).of(operand(dd->bdds, f), operand(dd->bdds, care));
  });
}

// CUDD first widens the care set by a heuristic, and so may give another function outside it.
DdNode* Cudd_bddMinimize(DdManager* dd, DdNode* f, DdNode* care) {
  return Cudd_bddLICompaction(dd, f, care);
}
DdNode* Cudd_bddIntersect(DdManager* dd, DdNode* f, DdNode* g) {
  return TRY_BDD(intersection(dd->bdds, operand(dd->bdds, f), operand(dd->bdds, g)));
}
DdNode* Cudd_bddIsop(DdManager* dd, DdNode* lower, DdNode* upper) {
  return TRY_BDD(isop(bdd(dd, lower), bdd(dd, upper)).function);
}
DdNode* Cudd_Xeqy(DdManager* dd, int width, DdNode** x, DdNode** y) {
  return comparison(dd, width, x, y, true);
}
DdNode* Cudd_Xgty(DdManager* dd, int width, DdNode** /*unused*/, DdNode** x, DdNode** y) {
  return comparison(dd, width, x, y, false);
}
