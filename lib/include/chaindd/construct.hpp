/// \file
/// Families of given sets, and constraints on counts and sums.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/manager.hpp>
#include <chaindd/variable.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace chaindd {

/// The family of just these sets. `from_sets(dd, {{0}})` has one member, unlike `dd.variable(0)`.
Function from_sets(const Manager& manager, const std::vector<Set>& sets);

/// The members of `f` that hold `size` variables.
Function of_size(const Function& f, std::size_t size);

/// Holds where at most `count` of `variables` are 1. Other variables are free.
Function at_most(const Manager& manager, const Set& variables, std::size_t count);
/// Holds where at least `count` of `variables` are 1.
Function at_least(const Manager& manager, const Set& variables, std::size_t count);
/// Holds where exactly `count` of `variables` are 1.
Function exactly(const Manager& manager, const Set& variables, std::size_t count);

/// A summand of linear().
struct Term {
  Variable variable = 0;    ///< The term counts where this variable is 1.
  std::int64_t weight = 0;  ///< Of either sign.
};

/// How linear() compares its sum with the bound.
enum class Relation : std::uint8_t {
  at_most,   ///< `sum <= bound`
  at_least,  ///< `sum >= bound`
  exactly    ///< `sum == bound`
};

/// Holds where the weights of the variables that are 1 sum to at most, at least or exactly `bound`.
/// Terms of one variable add up. The weights' magnitudes may sum to 2^60.
Function linear(const Manager& manager, const std::vector<Term>& terms, Relation relation,
                std::int64_t bound);

/// The members of `f` that satisfy that constraint. It equals `f & linear(...)`, but never builds
/// the constraint, which with large weights is far larger than the result.
Function of_weight(const Function& f, const std::vector<Term>& terms, Relation relation,
                   std::int64_t bound);

}  // namespace chaindd
