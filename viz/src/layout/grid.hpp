#pragma once

#include <cstddef>
#include <utility>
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

/// A sketch in which every step of an arc goes down exactly one row. In a rough grid an arc is one
/// step instead, and may pass behind vertices.
struct Grid {
  Grid(const Sketch& sketch, const Rows& rows, bool rough = false);

  /// All items from left to right.
  [[nodiscard]] std::vector<std::size_t> order() const;

  /// The left and right ends of the space that the items keep free.
  [[nodiscard]] std::pair<double, double> extent() const;

  bool is_rough = false;
  std::size_t row_count = 0;
  std::vector<Item> items;                      ///< The sketch's vertices come first.
  std::vector<std::vector<std::size_t>> paths;  ///< The items of each arc, from tail to head.
};

/// Lets Graphviz's dot order the items, several times over for a small grid, and keeps the order
/// with the fewest crossings and the most lo arcs on the left. Outputs and leaves stand in their
/// own order, so that they keep their sides from panel to panel.
void order_items(const Sketch& sketch, Grid& grid, bool hurries = false);

/// For grids too large for dot: from the top down, each item takes a free column near its parents.
void order_roughly(const Sketch& sketch, Grid& grid);

/// Keeps the order, and moves items until parents are centred and long arcs are straight.
void space_items(const Sketch& sketch, Grid& grid);

}  // namespace chaindd::viz
