#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>

namespace chaindd::internal {

/// Searches one ascending range again and again. A walk through a diagram mostly moves by a level
/// or two, so it first looks around the last answer.
class HintedSearch {
 public:
  /// The position of the first item above `value`. There must be one.
  template <class Range, class Value, class Projection = std::identity>
  std::size_t first_above(const Range& items, Value value, Projection projection = {}) {
    const auto is_above = [&](std::size_t position) {
      return std::invoke(projection, items[position]) > value;
    };
    for (int tries = 0; tries < 3; ++tries) {
      if (!is_above(position_)) {
        ++position_;
      } else if (position_ > 0 && is_above(position_ - 1)) {
        --position_;
      } else {
        return position_;
      }
    }
    return position_ = std::ranges::upper_bound(items, value, {}, projection) - items.begin();
  }

 private:
  std::size_t position_ = 0;
};

}  // namespace chaindd::internal
