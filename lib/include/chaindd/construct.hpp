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

/// Holds where so many of `variables` are 1. Other variables are free.
Function at_most(const Manager& manager, const Set& variables, std::size_t count);
Function at_least(const Manager& manager, const Set& variables, std::size_t count);
Function exactly(const Manager& manager, const Set& variables, std::size_t count);

struct Term {
  Variable variable = 0;
  std::int64_t weight = 0;
};

enum class Relation : std::uint8_t { at_most, at_least, exactly };

/// Holds where the weights of the variables that are 1 sum to at most, at least or exactly `bound`.
/// Terms of one variable add up. The weights' magnitudes may sum to 2^60.
Function linear(const Manager& manager, const std::vector<Term>& terms, Relation relation,
                std::int64_t bound);

}  // namespace chaindd
