#pragma once

#include <compare>
#include <span>

#include "store/core.hpp"

namespace chaindd::detail {

struct LevelLiteral {
  Level level;
  bool value;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that a defaulted <=> compares with.
  friend auto operator<=>(const LevelLiteral&, const LevelLiteral&) = default;
};

/// The literals are on ascending, distinct levels. All other levels are free.
Ref make_cube(Core& core, std::span<const LevelLiteral> literals);

/// "All variables from `top` to the last level are 0", seen from `top`.
Ref make_zeros(Core& core, Level top, Level last);

}  // namespace chaindd::detail
