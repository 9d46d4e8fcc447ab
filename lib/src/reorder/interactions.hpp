#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "store/context.hpp"

namespace chaindd::internal {

/// Which variables have nodes in one and the same function. Two that have not can pass each other
/// without a change to any node. Variables are known here by the level at which they start.
class Interactions {
 public:
  /// The store must hold no garbage. Where finding out would take too long, all interact.
  Interactions(Context& context, std::span<const Edge> roots);

  [[nodiscard]] bool between(Level a, Level b) const {
    return rows_.empty() ||
           (rows_[number(a) * width_ + number(b) / 64] >> number(b) % 64 & 1U) != 0;
  }

 private:
  std::size_t width_;  // Of a row, in words.
  Buffer<std::uint64_t> rows_;
};

}  // namespace chaindd::internal
