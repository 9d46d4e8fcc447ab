#include <algorithm>
#include <numeric>
#include <optional>
#include <set>
#include <utility>

#include "layout/grid.hpp"

namespace chaindd::viz {
namespace {

struct Neighbours {
  std::size_t left;
  std::size_t right;
  double distance;
};

/// Sorted so that one pass in either direction can satisfy them all.
std::vector<Neighbours> neighbours_in(const Grid& grid) {
  std::vector<Neighbours> pairs;
  std::vector<std::optional<std::size_t>> last(grid.row_count);
  for (const std::size_t index : grid.order()) {
    const Item& item = grid.items[index];
    for (Row row = item.top; row <= item.bottom; ++row) {
      if (const auto left = std::exchange(last[row], index)) {
        pairs.push_back({*left, index, grid.items[*left].half_width + item.half_width});
      }
    }
  }
  return pairs;
}

/// Pushing right and pushing left both remove every overlap, and so does their unbiased mean.
void separate(std::vector<Item>& items, const std::vector<Neighbours>& pairs) {
  std::vector<Item> leftwards = items;
  for (const Neighbours& pair : pairs) {
    items[pair.right].x = std::max(items[pair.right].x, items[pair.left].x + pair.distance);
  }
  std::for_each(pairs.rbegin(), pairs.rend(), [&](const Neighbours& pair) {
    double& x = leftwards[pair.left].x;
    x = std::min(x, leftwards[pair.right].x - pair.distance);
  });
  for (std::size_t i = 0; i < items.size(); ++i) {
    items[i].x = (items[i].x + leftwards[i].x) / 2;
  }
}

/// Every step of an arc is a spring.
void pull(Grid& grid) {
  std::vector<double> force(grid.items.size());
  std::vector<double> springs(grid.items.size(), 1);
  for (const auto& path : grid.paths) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      const double stretch = grid.items[path[i]].x - grid.items[path[i - 1]].x;
      force[path[i - 1]] += stretch;
      force[path[i]] -= stretch;
      ++springs[path[i - 1]];
      ++springs[path[i]];
    }
  }
  for (std::size_t i = 0; i < grid.items.size(); ++i) {
    grid.items[i].x += force[i] / std::max(springs[i], 5.0);
  }
}

using Column = std::vector<std::size_t>;

/// Runs of nodes on adjacent rows in which each is the only child and the only parent of the next.
std::vector<Column> columns_in(const Sketch& sketch, const Grid& grid) {
  const std::size_t count = sketch.vertices.size();
  std::vector<std::set<std::size_t>> children(count);
  std::vector<std::set<std::size_t>> parents(count);
  for (const Arc& arc : sketch.arcs) {
    children[arc.tail].insert(arc.head);
    parents[arc.head].insert(arc.tail);
  }
  const auto continues = [&](std::size_t upper) {
    if (children[upper].size() != 1) {
      return false;
    }
    const std::size_t lower = *children[upper].begin();
    return parents[lower].size() == 1 && grid.items[lower].top == grid.items[upper].bottom + 1;
  };
  std::vector<Column> columns(1, Column(sketch.column_size));
  std::iota(columns[0].begin(), columns[0].end(), 0);
  for (std::size_t top = sketch.column_size; top < count; ++top) {
    if (continues(top) && (parents[top].size() != 1 || !continues(*parents[top].begin()))) {
      Column& column = columns.emplace_back(1, top);
      while (continues(column.back())) {
        column.push_back(*children[column.back()].begin());
      }
    }
  }
  return columns;
}

void align(std::vector<Item>& items, const Column& column) {
  double mean = 0;
  for (const std::size_t index : column) {
    mean += items[index].x / static_cast<double>(column.size());
  }
  for (const std::size_t index : column) {
    items[index].x = mean;
  }
}

}  // namespace

void space_items(const Sketch& sketch, Grid& grid) {
  const std::vector<Neighbours> pairs = neighbours_in(grid);
  const std::vector<Column> columns = columns_in(sketch, grid);
  // Among many chains, each round would push whole staircases of them apart.
  const bool has_chains =
      std::ranges::any_of(grid.items, [](const Item& i) { return i.top < i.bottom; });
  const int rounds = grid.is_rough ? (has_chains ? 1 : 70) : 700;
  for (int round = 0; round < rounds; ++round) {
    // The last rounds let the columns and their neighbours settle.
    if (round < rounds * 6 / 7) {
      pull(grid);
    }
    for (const Column& column : columns) {
      align(grid.items, column);
    }
    separate(grid.items, pairs);
  }
}

}  // namespace chaindd::viz
