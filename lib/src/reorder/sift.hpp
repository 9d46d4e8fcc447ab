#pragma once

#include <chaindd/detail/handles.hpp>
#include <cstdint>
#include <vector>

#include "reorder/reorderer.hpp"

namespace chaindd::internal {

enum class Thoroughness : std::uint8_t {
  once,          ///< One pass of each small width, in the middle of other work.
  until_stable,  ///< Passes of single variables and of neighbours together, while they gain.
  polish         ///< One short pass over an order that is already good.
};

/// Sifting (Rudell, ICCAD 1993): each group in turn is moved through the order and left where the
/// diagrams were smallest. `group_sizes` cuts the levels into groups, top first.
void sift(Reorderer& reorderer, const std::vector<std::uint32_t>& group_sizes,
          Thoroughness thoroughness, const Tuning& tuning, const detail::SiftLimits& limits);

}  // namespace chaindd::internal
