#include "layout/grid.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "scene/style.hpp"

namespace chaindd::viz {

Grid::Grid(const Sketch& sketch, const Rows& rows, bool rough)
    : is_rough(rough), row_count(rows.count()) {
  // In a rough grid, vertices also keep free a share of what the passing arcs would take.
  const auto crowding =
      static_cast<double>(rows.size_of(sketch)) / static_cast<double>(sketch.vertices.size());
  const double space_beside_vertex = rough ? std::min(7 + 5 * crowding, 60.0) : 12;
  const double space_beside_arc = sketch.vertices.size() <= 24 ? 13 : 7;
  for (const Vertex& vertex : sketch.vertices) {
    const double half_width = shape_of(vertex).width / 2 + space_beside_vertex;
    items.push_back({rows.top(vertex), rows.bottom(vertex), half_width});
  }
  for (const Arc& arc : sketch.arcs) {
    auto& path = paths.emplace_back(1, arc.tail);
    for (Row row = items[arc.tail].bottom + 1; !rough && row < items[arc.head].top; ++row) {
      path.push_back(items.size());
      items.push_back({row, row, space_beside_arc});
    }
    path.push_back(arc.head);
  }
}

std::pair<double, double> Grid::extent() const {
  double left = std::numeric_limits<double>::infinity();
  double right = -left;
  for (const Item& item : items) {
    left = std::min(left, item.x - item.half_width);
    right = std::max(right, item.x + item.half_width);
  }
  return {left, right};
}

std::vector<std::size_t> Grid::order() const {
  std::vector<std::size_t> order(items.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(items[i].x, i); });
  return order;
}

}  // namespace chaindd::viz
