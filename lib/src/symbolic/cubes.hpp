#pragma once

#include <compare>
#include <span>

#include "store/context.hpp"

namespace chaindd::internal {

struct LevelLiteral {
  Level level;
  bool value;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that a defaulted <=> compares with.
  friend auto operator<=>(const LevelLiteral&, const LevelLiteral&) = default;
};

/// The literals are on ascending, distinct levels. All other levels are free.
Edge make_cube(Context& context, std::span<const LevelLiteral> literals);

/// The function that `edge` is when seen from `from`, with all levels above that free.
Edge make_free_above(Context& context, Edge edge, Level from);

/// In a ZDD, the family of one set. Its levels are ascending and distinct.
Edge make_singleton(Context& context, std::span<const Level> levels);

/// "All variables from `top` to the last level are 0", seen from `top`.
Edge make_zeros(Context& context, Level top, Level last);

}  // namespace chaindd::internal
