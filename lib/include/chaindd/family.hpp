/// \file
/// Functions read as families of sets. Union, intersection and difference are `|`, `&` and `-`.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/variable.hpp>

namespace chaindd {

/// The members that hold `variable`, with it taken out. `f & variable` leaves it in.
Function onset(const Function& f, Variable variable);
/// The members that lack `variable`.
Function offset(const Function& f, Variable variable);
/// Every member with `variable` toggled.
Function change(const Function& f, Variable variable);

/// All unions of a member of `f` and a member of `g`.
Function join(const Function& f, const Function& g);
/// All intersections of a member of `f` and a member of `g`.
Function meet(const Function& f, const Function& g);
/// The sets that are disjoint from every member of `g` and, united with each, give a member of
/// `f`. For an empty `g` that is every set.
Function quotient(const Function& f, const Function& g);
/// `f - join(g, quotient(f, g))`.
Function remainder(const Function& f, const Function& g);

/// The members that contain no other member.
Function minimal(const Function& f);
/// The members that no other member contains.
Function maximal(const Function& f);

/// The members of `f` that are a subset of some member of `g`.
Function subsets(const Function& f, const Function& g);
/// The members of `f` that are a subset of no member of `g`.
Function non_subsets(const Function& f, const Function& g);
/// The members of `f` that are a superset of some member of `g`.
Function supersets(const Function& f, const Function& g);
/// The members of `f` that are a superset of no member of `g`.
Function non_supersets(const Function& f, const Function& g);

}  // namespace chaindd
