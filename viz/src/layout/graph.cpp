#include "layout/graph.hpp"

#include <algorithm>

#include "layout/routing.hpp"
#include "scene/style.hpp"
#include "scene/text.hpp"

namespace chaindd::viz {

double pitch_for(const std::vector<Grid>& grids) {
  double widest_step = 0;
  for (const Grid& grid : grids) {
    for (const auto& path : grid.paths) {
      for (std::size_t i = 1; i < path.size(); ++i) {
        widest_step =
            std::max(widest_step, std::abs(grid.items[path[i]].x - grid.items[path[i - 1]].x));
      }
    }
  }
  return std::clamp(std::round(widest_step / 4), 52.0, 140.0);
}

Shape complement_mark(Point center) {
  return {.form = Form::circle, .center = center, .width = 6, .height = 6, .fill = black};
}

void add_graph(Scene& scene, const Sketch& sketch, const Grid& grid, const Rows& rows,
               double pitch) {
  const std::size_t first = scene.shapes.size();
  for (std::size_t i = 0; i < sketch.vertices.size(); ++i) {
    const Item& item = grid.items[i];
    const double top = pitch * static_cast<double>(item.top);
    const double bottom = pitch * static_cast<double>(item.bottom);
    Shape& shape = scene.shapes.emplace_back(shape_of(sketch.vertices[i]));
    shape.center = {item.x, (top + bottom) / 2};
    shape.center.y += shape.form == Form::triangle ? shape.height / 2 : 0;
    shape.height += bottom - top;
  }
  const auto curves = route_arcs({grid, std::span(scene.shapes).subspan(first), pitch});
  const auto spot = [&](std::size_t arc, double room) {
    return grid.is_rough ? point_at(curves[arc].front(), 0.5) : free_spot(curves, arc, room);
  };
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const Arc& arc = sketch.arcs[i];
    scene.strokes.push_back(stroke_of(arc, sketch, rows, first));
    scene.strokes.back().curve = curves[i];
    if (arc.complemented) {
      scene.add(complement_mark(spot(i, 9)));
    } else if (!arc.label.empty()) {
      scene.add({Form::tag, spot(i, 26), width_of(arc.label, 9) + 6, 13, arc.label, 9});
    }
  }
}

}  // namespace chaindd::viz
