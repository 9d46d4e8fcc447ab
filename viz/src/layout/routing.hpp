#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "layout/grid.hpp"
#include "scene/scene.hpp"

namespace chaindd::viz {

/// A panel whose vertices have their places.
struct Placement {
  const Grid& grid;
  std::span<const Shape> shapes;  ///< One per vertex.
  double pitch = 0;               ///< Row r is at y = r * pitch.

  /// Where an arc begins, crosses rows and ends.
  [[nodiscard]] std::vector<Point> waypoints(std::size_t arc) const;
  /// Whether a curve for that arc keeps its distance from every vertex but its own two.
  [[nodiscard]] bool is_clear(const Curve& curve, std::size_t arc) const;
};

/// A curve for each arc, from border to border and through no vertex.
std::vector<Curve> route_arcs(const Placement& placement);

/// The shortest way for an arc whose ends lie on different sides of a chain node.
Curve detour(const Placement& placement, std::size_t arc);

/// A place on one of the curves, near its middle and if possible `room` away from the others.
Point free_spot(const std::vector<Curve>& curves, std::size_t index, double room);

}  // namespace chaindd::viz
