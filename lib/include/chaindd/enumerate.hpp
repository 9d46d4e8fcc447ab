/// \file
/// Solutions and cubes, one at a time.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/sequence.hpp>
#include <chaindd/variable.hpp>
#include <optional>
#include <vector>

namespace chaindd {

/// Every solution, ascending as binary numbers whose highest digit is the top variable.
Sequence<Set> solutions(const Function& f);

/// Disjoint cubes whose union is `f`, the same in every kind: the paths of its BDD. Literals
/// ascend by variable.
Sequence<Cube> cubes(const Function& f);

/// The first of solutions(f), found on one path. Nothing if there is none.
std::optional<Set> pick_solution(const Function& f);
/// Likewise the first of cubes(f).
std::optional<Cube> pick_cube(const Function& f);

/// All of solutions(f) at once.
std::vector<Set> to_sets(const Function& f);

}  // namespace chaindd
