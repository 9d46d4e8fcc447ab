#pragma once

#include <array>
#include <chaindd/function.hpp>
#include <vector>

namespace chaindd::detail {

/// A set of cubes, as three earlier ones: those with the variable 0, with it 1, and without it.
struct CubeSet {
  static constexpr std::size_t none = 0;
  static constexpr std::size_t only_empty_cube = 1;

  Variable variable;
  std::array<std::size_t, 3> parts;
  mpz_class size;
};

/// What isop() finds, with the cubes as a graph, which may be far smaller than their list.
struct SharedCover {
  Function function;
  std::vector<CubeSet> sets;
  std::size_t root;
};
SharedCover shared_isop(const Function& lower, const Function& upper);

}  // namespace chaindd::detail
