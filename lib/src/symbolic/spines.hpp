#pragma once

#include "base/memo.hpp"
#include "store/context.hpp"

namespace chaindd::internal {

/// Follows lo edges in about log n steps. A sparse family is a long *spine* of them, with a small
/// family on each hi edge, and each of those may ask for the part of the spine that lies below it.
///
/// The levels are cut into blocks of 32, of 256, of 2,048 and so on, and the way out of a block is
/// remembered. So it holds only while no node moves.
template <class Rules>
class Spines {
 public:
  explicit Spines(Context& context) : context_(context), exits_(context.budget) {}

  /// The first node along the lo edges that reaches down to `level`.
  Edge down_to(Edge edge, Level level, unsigned widest = last_width) {
    while (bottom_of(edge) < level) {
      unsigned width = widest;
      while (width >= first_width && end_of_block(edge, width) > level) {
        width -= width_step;
      }
      edge = width < first_width ? context_.store[edge].lo.complemented_if(edge.is_complemented())
                                 : exit_of_block(edge, width);
      context_.watchdog.tick();
    }
    return edge;
  }

 private:
  // A block of width w has 2^w levels.
  static constexpr unsigned first_width = 5;
  static constexpr unsigned width_step = 3;
  static constexpr unsigned last_width = 23;

  [[nodiscard]] Level bottom_of(Edge edge) const { return Rules::bottom(context_.store[edge]); }
  [[nodiscard]] Level end_of_block(Edge edge, unsigned width) const {
    return Level{((number(bottom_of(edge)) >> width) + 1) << width};
  }

  Edge exit_of_block(Edge edge, unsigned width) {
    const Words<2> key{word_of(edge), width};
    if (const Edge* const known = exits_.find(key)) {
      return *known;
    }
    const Edge exit = down_to(edge, end_of_block(edge, width), width - width_step);
    exits_.insert(key, exit);
    return exit;
  }

  Context& context_;
  Memo<2, Edge> exits_;
};

}  // namespace chaindd::internal
