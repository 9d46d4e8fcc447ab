#pragma once

#include <cstdint>

#include "store/context.hpp"

namespace chaindd::internal {

enum class FamilyOperation : std::uint8_t {
  unite,
  intersect,
  subtract,
  join,
  meet,
  quotient,  // Its divisor must not be empty.
  subsets,
  supersets,
  offset,  // This and the next take a family of one set as `g`, and only in a ZDD.
  change,
  constrain,  // This and the next take a care set as `g`, which must not be empty.
  simplify,
  minimal,  // This and the next take false_edge as `g`.
  maximal,
  count
};

Edge apply_to_families(Context& context, FamilyOperation operation, Edge f, Edge g);

}  // namespace chaindd::internal
