#include "scene/geometry.hpp"

#include <algorithm>

namespace chaindd::viz {
namespace {

/// De Casteljau's construction with a parameter of its own for each step.
Point blossom(const Bezier& b, double r, double s, double t) {
  const Point first = between(b[0], b[1], r);
  const Point second = between(b[1], b[2], r);
  const Point third = between(b[2], b[3], r);
  return between(between(first, second, s), between(second, third, s), t);
}

double border_crossing(const Bezier& bezier, const Outline& outline, double inside,
                       double outside) {
  for (int step = 0; step < 20; ++step) {
    const double middle = (inside + outside) / 2;
    (outline.distance_to(point_at(bezier, middle)) < 0 ? inside : outside) = middle;
  }
  return outside;
}

}  // namespace

Bezier line(Point from, Point to) {
  return {from, between(from, to, 1.0 / 3), between(from, to, 2.0 / 3), to};
}

Point point_at(const Bezier& bezier, double t) { return blossom(bezier, t, t, t); }

Bezier part(const Bezier& bezier, double from, double to) {
  return {point_at(bezier, from), blossom(bezier, from, from, to), blossom(bezier, from, to, to),
          point_at(bezier, to)};
}

std::vector<Point> samples(const Curve& curve, double step) {
  std::vector<Point> points;
  for (const Bezier& b : curve) {
    const double length = distance(b[0], b[1]) + distance(b[1], b[2]) + distance(b[2], b[3]);
    const int count = static_cast<int>(length / step) + 1;
    for (int i = 0; i < count; ++i) {
      points.push_back(point_at(b, static_cast<double>(i) / count));
    }
  }
  points.push_back(curve.back()[3]);
  return points;
}

double Outline::distance_to(Point point) const {
  const double dx = std::abs(point.x - center.x) - width / 2 + radius;
  const double dy = std::abs(point.y - center.y) - height / 2 + radius;
  return distance({}, {std::max(dx, 0.0), std::max(dy, 0.0)}) + std::min(std::max(dx, dy), 0.0) -
         radius;
}

Curve clipped(Curve curve, const Outline& tail, const Outline& head) {
  while (curve.size() > 1 && tail.distance_to(curve.front()[3]) < 0) {
    curve.erase(curve.begin());
  }
  while (curve.size() > 1 && head.distance_to(curve.back()[0]) < 0) {
    curve.pop_back();
  }
  curve.front() = part(curve.front(), border_crossing(curve.front(), tail, 0, 1), 1);
  curve.back() = part(curve.back(), 0, border_crossing(curve.back(), head, 1, 0));
  return curve;
}

}  // namespace chaindd::viz
