#pragma once

#include <vector>

#include "reorder/reorderer.hpp"

namespace chaindd::internal {

/// The levels top..end-1, whose variables move together.
struct Group {
  Level top;
  Level end;

  [[nodiscard]] std::uint32_t size() const { return end - top; }
};

/// Cuts a reorderer's levels into groups. It marks variables and not levels, so it stays true while
/// whole groups change places.
class Groups {
 public:
  /// `sizes` are those of the first groups, top first.
  Groups(const Reorderer& reorderer, const std::vector<std::uint32_t>& sizes)
      : order_(&reorderer.order()), is_tied_to_next_(order_->size()) {
    Level top = root_level;
    for (const std::uint32_t size : sizes) {
      tie({top, top + size});
      top = top + size;
    }
  }

  void tie(Group group) {
    for (Level level = group.top; level + 1 < group.end; ++level) {
      is_tied_to_next_[number((*order_)[number(level)])] = true;
    }
  }

  /// So many groups as one, or as many as there are, from the one that starts at `top`.
  [[nodiscard]] Group from(Level top, std::size_t count = 1) const {
    Level end = top;
    for (; number(end) < order_->size() && count > 0; ++end) {
      count -= is_tied(end) ? 0 : 1;
    }
    return {top, end};
  }

  [[nodiscard]] Group around(Level level) const {
    while (level > root_level && is_tied(level - 1)) {
      --level;
    }
    return from(level);
  }

 private:
  [[nodiscard]] bool is_tied(Level level) const {
    return is_tied_to_next_[number((*order_)[number(level)])];
  }

  const std::vector<Variable>* order_;
  std::vector<bool> is_tied_to_next_;  // By variable.
};

}  // namespace chaindd::internal
