#include <algorithm>
#include <functional>
#include <limits>
#include <queue>

#include "layout/routing.hpp"

namespace chaindd::viz {
namespace {

/// The free ways through a panel: along the gaps between rows, where only chain nodes block, and
/// through the rows beside a vertex or where the arc has its own place.
class Streets {
 public:
  Streets(const Placement& placement, std::size_t arc)
      : pitch_(placement.pitch),
        // Detours keep to different lanes, so that they seldom cover each other.
        lane_(static_cast<double>(arc % 3) - 1),
        gaps_(placement.grid.row_count + 1) {
    const auto& items = placement.grid.items;
    const auto& path = placement.grid.paths[arc];
    start_ = add_corner(items[path.front()].x, items[path.front()].bottom + 1);
    goal_ = add_corner(items[path.back()].x, items[path.back()].top);
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
      add_street(items[path[i]].x, items[path[i]]);
    }
    for (std::size_t i = 0; i < placement.shapes.size(); ++i) {
      const double offset = placement.shapes[i].width / 2 + 8 + 3 * lane_;
      add_street(items[i].x - offset, items[i]);
      add_street(items[i].x + offset, items[i]);
      for (Row gap = items[i].top + 1; gap <= items[i].bottom; ++gap) {
        gaps_[gap].emplace_back(items[i].x, wall);
      }
    }
    for (auto& gap : gaps_) {
      std::ranges::sort(gap);
      for (std::size_t i = 1; i < gap.size(); ++i) {
        join(gap[i - 1].second, gap[i].second);
      }
    }
  }

  /// Dijkstra's algorithm, from the goal so that the way reads forwards.
  [[nodiscard]] std::vector<Point> shortest_way() const {
    std::vector<double> length(corners_.size(), std::numeric_limits<double>::infinity());
    std::vector<std::size_t> next(corners_.size(), goal_);
    using Entry = std::pair<double, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    queue.emplace(length[goal_] = 0, goal_);
    while (!queue.empty() && queue.top().second != start_) {
      const std::size_t from = queue.top().second;
      queue.pop();
      for (const std::size_t to : neighbours_[from]) {
        const double through = length[from] + distance(corners_[from], corners_[to]);
        if (through < length[to]) {
          next[to] = from;
          queue.emplace(length[to] = through, to);
        }
      }
    }
    std::vector<Point> way{corners_[start_]};
    for (std::size_t at = start_; at != goal_; at = next[at]) {
      way.push_back(corners_[next[at]]);
    }
    return way;
  }

 private:
  static constexpr std::size_t wall = std::numeric_limits<std::size_t>::max();

  /// Gap g lies above row g.
  std::size_t add_corner(double x, Row gap) {
    gaps_[gap].emplace_back(x, corners_.size());
    corners_.push_back({x, pitch_ * (static_cast<double>(gap) - 0.5) + 4 * lane_});
    neighbours_.emplace_back();
    return corners_.size() - 1;
  }

  void add_street(double x, const Item& beside) {
    std::size_t above = add_corner(x, beside.top);
    for (Row row = beside.top; row <= beside.bottom; ++row) {
      const std::size_t below = add_corner(x, row + 1);
      join(above, below);
      above = below;
    }
  }

  void join(std::size_t a, std::size_t b) {
    if (a != wall && b != wall) {
      neighbours_[a].push_back(b);
      neighbours_[b].push_back(a);
    }
  }

  double pitch_;
  double lane_;
  std::vector<std::vector<std::pair<double, std::size_t>>> gaps_;
  std::vector<Point> corners_;
  std::vector<std::vector<std::size_t>> neighbours_;
  std::size_t start_ = 0;
  std::size_t goal_ = 0;
};

std::vector<Point> without_straight_corners(const std::vector<Point>& way) {
  std::vector<Point> corners{way.front()};
  for (std::size_t i = 1; i + 1 < way.size(); ++i) {
    const Point in = way[i] - corners.back();
    const Point out = way[i + 1] - way[i];
    if (std::abs(in.x * out.y - in.y * out.x) > 1e-6) {
      corners.push_back(way[i]);
    }
  }
  corners.push_back(way.back());
  return corners;
}

Curve with_round_corners(const std::vector<Point>& corners, double radius) {
  const auto towards = [&](Point from, Point to) {
    return between(from, to, std::min(0.5, radius / distance(from, to)));
  };
  Curve curve;
  Point at = corners.front();
  for (std::size_t i = 1; i + 1 < corners.size(); ++i) {
    const Point before = towards(corners[i], corners[i - 1]);
    const Point after = towards(corners[i], corners[i + 1]);
    curve.push_back(line(at, before));
    curve.push_back(
        {before, between(before, corners[i], 0.6), between(after, corners[i], 0.6), after});
    at = after;
  }
  curve.push_back(line(at, corners.back()));
  return curve;
}

}  // namespace

Curve detour(const Placement& placement, std::size_t arc) {
  const std::vector<Point> ends = placement.waypoints(arc);
  std::vector<Point> way = Streets(placement, arc).shortest_way();
  way.insert(way.begin(), ends.front());
  way.push_back(ends.back());
  return with_round_corners(without_straight_corners(way), 14);
}

}  // namespace chaindd::viz
