#pragma once

#include <cstddef>
#include <vector>

#include "sketch/rows.hpp"
#include "sketch/sketch.hpp"

namespace chaindd::viz {

/// Something with one x on all its rows: a vertex, or the place where an arc crosses a row.
struct Item {
  Row top = 0;
  Row bottom = 0;
  double half_width = 0;  ///< With the space that it keeps free.
  double x = 0;
};

/// A sketch in which every step of an arc goes down exactly one row.
struct Grid {
  Grid(const Sketch& sketch, const Rows& rows);

  /// All items from left to right.
  [[nodiscard]] std::vector<std::size_t> order() const;

  std::size_t row_count = 0;
  std::vector<Item> items;                      ///< The sketch's vertices come first.
  std::vector<std::vector<std::size_t>> paths;  ///< The items of each arc, from tail to head.
};

/// Lets Graphviz's dot order the items, several times over for a small grid, and keeps the order
/// with the fewest crossings and the most lo arcs on the left.
void order_items(const Sketch& sketch, Grid& grid);

/// Keeps the order, and moves items until parents are centred and long arcs are straight.
void space_items(const Sketch& sketch, Grid& grid);

}  // namespace chaindd::viz
