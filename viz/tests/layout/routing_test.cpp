#include "layout/routing.hpp"

#include <gtest/gtest.h>

#include "scene/style.hpp"

namespace chaindd::viz {
namespace {

TEST(Routing, GoesRoundTheNearerEndOfAChainNodeInTheWay) {
  const Sketch sketch{
      .level_count = 8,
      .vertices = {{Role::decision, 2, 2}, {Role::decision, 1, 8}, {Role::decision, 3, 3}},
      .arcs = {{0, 2}}};
  Grid grid(sketch, Rows({&sketch, 1}));
  constexpr double pitch = 52;
  std::vector<Shape> shapes;
  for (std::size_t i = 0; i < 3; ++i) {
    Item& item = grid.items[i];
    item.x = 52.0 * static_cast<double>(i);
    Shape& shape = shapes.emplace_back(shape_of(sketch.vertices[i]));
    shape.center = {item.x, pitch * static_cast<double>(item.top + item.bottom) / 2};
    shape.height += pitch * static_cast<double>(item.bottom - item.top);
  }
  const std::vector<Point> points = samples(route_arcs({grid, shapes, pitch}).front(), 1);
  EXPECT_NEAR(outline_of(shapes[0]).distance_to(points.front()), 0, 0.1);
  EXPECT_NEAR(outline_of(shapes[2]).distance_to(points.back()), 0, 0.1);
  for (const Point point : points) {
    ASSERT_GT(outline_of(shapes[1]).distance_to(point), 2);
    ASSERT_LT(point.y, shapes[2].center.y);
  }
}

}  // namespace
}  // namespace chaindd::viz
