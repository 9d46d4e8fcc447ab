#include "layout/routing.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace chaindd::viz {
namespace {

constexpr double clearance = 3.5;

struct Bend {
  double slant;  ///< 1 follows the waypoints smoothly; 0 passes each of them vertically.
  double reach;  ///< Of the control points, as a part of the step.
};

/// From the straightest to the one that keeps farthest from the rows.
constexpr std::array<Bend, 5> bends{{{1, 1.0 / 3}, {0.5, 0.45}, {0, 0.55}, {0, 0.8}, {0, 1.1}}};

/// A spline that never swings out past a waypoint.
Curve spline_through(const std::vector<Point>& points, Bend bend) {
  const std::size_t last = points.size() - 1;
  const auto chord = [&](std::size_t i) {
    return (points[i + 1].x - points[i].x) / (points[i + 1].y - points[i].y);
  };
  std::vector<double> slopes(points.size(), chord(0));
  for (std::size_t i = 1; i < last; ++i) {
    const double product = chord(i - 1) * chord(i);
    slopes[i] = product > 0 ? 2 * product / (chord(i - 1) + chord(i)) : 0;
  }
  if (last > 1) {
    slopes[0] = (3 * chord(0) - slopes[1]) / 2;
    slopes[last] = (3 * chord(last - 1) - slopes[last - 1]) / 2;
  }
  Curve curve;
  for (std::size_t i = 0; i < last; ++i) {
    const double reach = bend.reach * (points[i + 1].y - points[i].y);
    curve.push_back({points[i], points[i] + reach * Point{bend.slant * slopes[i], 1},
                     points[i + 1] - reach * Point{bend.slant * slopes[i + 1], 1}, points[i + 1]});
  }
  return curve;
}

/// The one Bezier curve that comes closest to three or more waypoints, if it is close to them all.
std::optional<Curve> sweep_along(const std::vector<Point>& points, double tolerance) {
  Bezier sweep = line(points.front(), points.back());
  const auto time = [&](std::size_t i) {
    return static_cast<double>(i) / static_cast<double>(points.size() - 1);
  };
  const auto miss = [&](std::size_t i) { return points[i].x - point_at(sweep, time(i)).x; };
  // Least squares, by steps that move both inner control points at once.
  for (int round = 0; round < 40; ++round) {
    Point pull;
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
      const double t = time(i);
      pull = pull + 3 * t * (1 - t) * miss(i) * Point{1 - t, t};
    }
    sweep[1].x += 6 * pull.x / static_cast<double>(points.size());
    sweep[2].x += 6 * pull.y / static_cast<double>(points.size());
  }
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    if (std::abs(miss(i)) > tolerance) {
      return std::nullopt;
    }
  }
  return Curve{sweep};
}

/// Two arcs between the same vertices bow apart. `side` is -1, 1, or 0 for an arc without a twin.
Curve route(const Placement& placement, std::size_t arc, int side) {
  const std::vector<Point> points = placement.waypoints(arc);
  if (placement.grid.is_rough) {
    // A long arc bows, or it would hide behind the vertices between its ends.
    const bool is_long = points[1].y - points[0].y > 1.5 * placement.pitch;
    const double outwards = side != 0 ? side : (points[1].x < points[0].x ? -1 : 1);
    const Point aside{is_long ? 28 * outwards : 11.0 * side, 0};
    const Bezier chord = line(points[0], points[1]);
    return {{chord[0], chord[1] + aside, chord[2] + aside, chord[3]}};
  }
  if (points.size() > 2) {
    const double room = placement.grid.items[placement.grid.paths[arc][1]].half_width;
    const std::optional<Curve> sweep = sweep_along(points, room - 2.5);
    if (sweep && placement.is_clear(*sweep, arc)) {
      return *sweep;
    }
  }
  for (const Bend bend : bends) {
    Curve curve = spline_through(points, bend);
    if (points.size() == 2) {
      const Point along = (1 / distance(points[0], points[1])) * (points[1] - points[0]);
      const Point aside = 11.0 * side * Point{along.y, -along.x};
      curve[0] = {points[0], curve[0][1] + aside, curve[0][2] + aside, points[1]};
    }
    if (placement.is_clear(curve, arc)) {
      return curve;
    }
  }
  return detour(placement, arc);
}

bool overlap(const Bezier& bezier, const Shape& shape) {
  const auto [left, right] = std::minmax({bezier[0].x, bezier[1].x, bezier[2].x, bezier[3].x});
  const auto [top, bottom] = std::minmax({bezier[0].y, bezier[1].y, bezier[2].y, bezier[3].y});
  return std::abs(shape.center.x - (left + right) / 2) <
             (shape.width + right - left) / 2 + clearance &&
         std::abs(shape.center.y - (top + bottom) / 2) <
             (shape.height + bottom - top) / 2 + clearance;
}

}  // namespace

std::vector<Point> Placement::waypoints(std::size_t arc) const {
  const auto& path = grid.paths[arc];
  std::vector<Point> points;
  for (const std::size_t index : path) {
    const Item& item = grid.items[index];
    const Row row = index == path.front() ? item.bottom : item.top;
    points.push_back({item.x, pitch * static_cast<double>(row)});
  }
  if (const Shape& head = shapes[path.back()]; head.form == Form::triangle) {
    points.back().y = head.center.y - head.height / 2;
  }
  return points;
}

bool Placement::is_clear(const Curve& curve, std::size_t arc) const {
  for (const Bezier& bezier : curve) {
    std::vector<Point> points;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      if (i == grid.paths[arc].front() || i == grid.paths[arc].back() ||
          !overlap(bezier, shapes[i])) {
        continue;
      }
      if (points.empty()) {
        points = samples({bezier}, 3);
      }
      const Outline outline = outline_of(shapes[i]);
      if (std::ranges::any_of(points,
                              [&](Point p) { return outline.distance_to(p) < clearance; })) {
        return false;
      }
    }
  }
  return true;
}

std::vector<Curve> route_arcs(const Placement& placement) {
  const auto& paths = placement.grid.paths;
  const auto are_twins = [&](std::size_t a, std::size_t b) {
    return a < paths.size() && b < paths.size() && paths[a].front() == paths[b].front() &&
           paths[a].back() == paths[b].back();
  };
  std::vector<Curve> curves;
  for (std::size_t arc = 0; arc < paths.size(); ++arc) {
    const int side = are_twins(arc, arc + 1) ? -1 : (are_twins(arc - 1, arc) ? 1 : 0);
    curves.push_back(clipped(route(placement, arc, side),
                             outline_of(placement.shapes[paths[arc].front()]),
                             outline_of(placement.shapes[paths[arc].back()])));
    if (side == 1 && curves[arc][0][0].x < curves[arc - 1][0][0].x) {
      std::swap(curves[arc], curves[arc - 1]);
    }
  }
  return curves;
}

Point free_spot(const std::vector<Curve>& curves, std::size_t index, double room) {
  const std::vector<Point> own = samples(curves[index], 2);
  std::vector<Point> others;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    for (const Bezier& bezier : curves[i]) {
      if (i != index && bezier[3].y >= own.front().y && bezier[0].y <= own.back().y) {
        const std::vector<Point> points = samples({bezier}, 5);
        others.insert(others.end(), points.begin(), points.end());
      }
    }
  }
  Point best;
  double best_room = -1;
  for (const double part : {0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74}) {
    const Point spot = own[static_cast<std::size_t>(part * static_cast<double>(own.size()))];
    double found = room;
    for (const Point other : others) {
      found = std::min(found, distance(spot, other));
    }
    if (found > best_room) {
      best_room = found;
      best = spot;
    }
  }
  return best;
}

}  // namespace chaindd::viz
