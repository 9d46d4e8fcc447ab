#pragma once

#include <array>
#include <cmath>
#include <vector>

namespace chaindd::viz {

/// In points, with y growing downwards.
struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(double factor, Point a) { return {factor * a.x, factor * a.y}; }
};

inline double distance(Point a, Point b) {
  return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}
inline Point between(Point a, Point b, double t) { return a + t * (b - a); }

using Bezier = std::array<Point, 4>;
using Curve = std::vector<Bezier>;

Bezier line(Point from, Point to);
Point point_at(const Bezier& bezier, double t);
/// The stretch between two parameter values.
Bezier part(const Bezier& bezier, double from, double to);
/// Points along the curve, about `step` apart or closer.
std::vector<Point> samples(const Curve& curve, double step);

/// A rectangle with rounded corners, which may be a circle or a capsule.
struct Outline {
  Point center;
  double width = 0;
  double height = 0;
  double radius = 0;

  /// Negative inside.
  [[nodiscard]] double distance_to(Point point) const;
};

/// Cuts off what lies inside the outlines at either end.
Curve clipped(Curve curve, const Outline& tail, const Outline& head);

}  // namespace chaindd::viz
