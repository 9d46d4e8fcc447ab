#pragma once

#include <cstdint>
#include <vector>

#include "store/context.hpp"

namespace chaindd::internal {

using Sum = std::int64_t;

/// The magnitudes of all weights may sum to this, so that no arithmetic on sums overflows.
inline constexpr Sum max_magnitude = Sum{1} << 60;

/// The sums least..most.
struct Sums {
  Sum least;
  Sum most;
};

struct LevelWeight {
  Level level;
  Sum weight;
};

/// The members of `f` whose weight is allowed. The levels ascend, and the others weigh nothing.
Edge filter_by_weight(Context& context, Edge f, std::vector<LevelWeight> weights, Sums allowed);

}  // namespace chaindd::internal
