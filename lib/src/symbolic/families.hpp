#pragma once

#include <cstdint>

#include "store/core.hpp"

namespace chaindd::detail {

enum class FamilyOperation : std::uint8_t {
  unite,
  intersect,
  subtract,
  join,
  meet,
  quotient,  // Its divisor must not be empty.
  subsets,
  supersets,
  minimal,  // This and the next take ref_false as `g`.
  maximal
};

Ref apply_to_families(Core& core, FamilyOperation operation, Ref f, Ref g);

}  // namespace chaindd::detail
