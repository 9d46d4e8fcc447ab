/// \file
/// Variables, levels, sets and cubes.
#pragma once

#include <cstdint>
#include <vector>

namespace chaindd {

/// A variable's identity, from 0 in order of creation. Reordering never changes it.
using Variable = std::uint32_t;

/// A position in the variable order, from 0 at the top.
using Level = std::uint32_t;

/// A set of variables; as a solution, those that are 1. Arguments may be in any order and repeat
/// a variable. Results are ascending.
using Set = std::vector<Variable>;

/// A variable or its negation.
struct Literal {
  Variable variable = 0;  ///< Which variable.
  bool value = true;      ///< The value that it must have.

  /// Compares both members.
  friend bool operator==(const Literal&, const Literal&) = default;
};

/// A conjunction of literals.
using Cube = std::vector<Literal>;

/// The most variables that a manager holds.
inline constexpr std::uint32_t max_variables = 1U << 26U;

}  // namespace chaindd
