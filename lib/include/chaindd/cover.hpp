/// \file
/// Irredundant sums of products.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/sequence.hpp>
#include <chaindd/variable.hpp>

namespace chaindd {

/// A sum of products from which neither a cube nor a literal can be dropped.
struct Cover {
  Function function;     ///< The union of the cubes.
  Sequence<Cube> cubes;  ///< Each with its literals ascending by variable.
  mpz_class size;        ///< The number of cubes.
};

/// Minato and Morreale's cover of a function between `lower` and `upper`. It follows the variable
/// order, and is the same in every kind. Throws UsageError unless `lower` implies `upper`.
Cover isop(const Function& lower, const Function& upper);
/// A cover of exactly `f`.
inline Cover isop(const Function& f) { return isop(f, f); }

}  // namespace chaindd
