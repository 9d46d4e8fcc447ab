#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>
#include <string>

#include "layout/crossings.hpp"
#include "layout/grid.hpp"
#include "render/graphviz.hpp"

namespace chaindd::viz {
namespace {

/// dot knows no node taller than a rank, so a chain becomes a column of nodes in one group, which
/// dot keeps straight and avoids crossing.
void place_with_dot(Grid& grid, const std::vector<std::size_t>& outputs,
                    const std::vector<std::size_t>& arc_order, bool lo_first) {
  Graphviz graph;
  graph.set_graph({{"splines", "none"}, {"nslimit", "2"}});
  if (lo_first) {  // Even an empty value would overrule that of a node.
    graph.set_graph({{"ordering", "out"}});
  }
  graph.set_node_defaults({{"shape", "box"}, {"label", ""}, {"width", "0.2"}});
  std::vector<std::vector<Graphviz::Node>> columns(grid.items.size());
  const auto column = [&](std::size_t index) -> const auto& {
    const Item& item = grid.items[index];
    auto& nodes = columns[index];
    while (nodes.size() <= item.bottom - item.top) {
      nodes.push_back(
          graph.add_node({{"group", item.top < item.bottom ? std::to_string(index) : ""}}));
      if (nodes.size() > 1) {
        graph.add_edge(nodes[nodes.size() - 2], nodes.back(), {});
      }
    }
    return nodes;
  };
  if (outputs.size() > 1) {
    const Graphviz::Node above = graph.add_node({{"ordering", "out"}});
    for (const std::size_t output : outputs) {
      graph.add_edge(above, column(output).front(), {});
    }
  }
  for (const std::size_t arc : arc_order) {
    const auto& path = grid.paths[arc];
    for (std::size_t i = 1; i < path.size(); ++i) {
      const Graphviz::Node tail = column(path[i - 1]).back();
      graph.add_edge(tail, column(path[i]).front(), {});
    }
  }
  graph.lay_out("dot");
  for (std::size_t i = 0; i < columns.size(); ++i) {
    // The fraction keeps apart items that the rounded positions would put in one place.
    grid.items[i].x = 1e-6 * static_cast<double>(i);
    for (const Graphviz::Node node : columns[i]) {
      grid.items[i].x += Graphviz::x_of(node) / static_cast<double>(columns[i].size());
    }
  }
}

/// How far long arcs are from straight, in dot's units of about 32 points between neighbours.
double bending_cost(const Grid& grid) {
  double cost = 0;
  for (const auto& path : grid.paths) {
    for (std::size_t i = 2; i < path.size(); ++i) {
      cost += std::abs(grid.items[path[i - 2]].x - 2 * grid.items[path[i - 1]].x +
                       grid.items[path[i]].x);
    }
  }
  return cost / 128;
}

/// The outputs, or the leaves with 0 first.
std::vector<std::size_t> vertices_with_sides(const Sketch& sketch, Role role) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < sketch.vertices.size(); ++i) {
    if (const Vertex& vertex = sketch.vertices[i]; vertex.role == role) {
      found.insert(role == Role::leaf && vertex.label == "0" ? found.begin() : found.end(), i);
    }
  }
  return found;
}

/// Lets the outputs, and the leaves, trade places until they are in order.
void keep_sides(const Sketch& sketch, Grid& grid) {
  for (const Role role : {Role::output, Role::leaf}) {
    std::vector<double> places;
    const std::vector<std::size_t> vertices = vertices_with_sides(sketch, role);
    for (const std::size_t i : vertices) {
      places.insert(std::ranges::upper_bound(places, grid.items[i].x), grid.items[i].x);
    }
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      grid.items[vertices[i]].x = places[i];
    }
  }
}

/// Mirrors the grid if that puts more lo arcs on the left, and counts those still on the right.
/// Several outputs decide the sides instead, and so do two leaves.
double turn_lo_left(const Sketch& sketch, Grid& grid) {
  double left = 0;
  double right = 0;
  for (std::size_t hi = 1; hi < sketch.arcs.size(); ++hi) {
    const Arc& a = sketch.arcs[hi - 1];
    const Arc& b = sketch.arcs[hi];
    if (a.tail == b.tail && a.head != b.head) {
      // The eye starts at the top, so the upper nodes break a tie.
      (grid.items[grid.paths[hi - 1][1]].x < grid.items[grid.paths[hi][1]].x ? left : right) +=
          1 + 0.5 / static_cast<double>(grid.items[a.tail].top + 1);
    }
  }
  std::vector<std::size_t> sides = vertices_with_sides(sketch, Role::output);
  sides = sides.size() > 1 ? sides : vertices_with_sides(sketch, Role::leaf);
  const bool mirrors =
      sides.size() > 1 ? grid.items[sides.front()].x > grid.items[sides.back()].x : right > left;
  if (mirrors) {
    for (Item& item : grid.items) {
      item.x = -item.x;
    }
  }
  return mirrors ? left : right;
}

}  // namespace

void order_roughly(const Sketch& sketch, Grid& grid) {
  std::vector<std::vector<std::size_t>> starting(grid.row_count);
  std::vector<std::size_t> widths(grid.row_count);
  std::vector<std::vector<std::size_t>> parents(grid.items.size());
  for (std::size_t i = 0; i < grid.items.size(); ++i) {
    starting[grid.items[i].top].push_back(i);
    for (Row row = grid.items[i].top; row <= grid.items[i].bottom; ++row) {
      ++widths[row];
    }
  }
  for (const auto& path : grid.paths) {
    parents[path.back()].push_back(path.front());
  }
  std::vector<Row> free_from(std::ranges::max(widths));
  for (Row row = 0; row < grid.row_count; ++row) {
    for (const std::size_t i : starting[row]) {
      grid.items[i].x = row == 0 ? static_cast<double>(free_from.size() - widths[0]) / 2 : 0;
      for (const std::size_t parent : parents[i]) {
        grid.items[i].x += grid.items[parent].x / static_cast<double>(parents[i].size());
      }
    }
    std::ranges::stable_sort(starting[row], {}, [&](std::size_t i) { return grid.items[i].x; });
    auto spare = free_from.size() - widths[row];
    std::size_t column = 0;
    for (const std::size_t i : starting[row]) {
      Item& item = grid.items[i];
      while (free_from[column] > row || (spare > 0 && static_cast<double>(column) + 0.5 < item.x)) {
        spare -= free_from[column++] > row ? 0 : 1;
      }
      item.x = static_cast<double>(column);
      free_from[column] = item.bottom + 1;
    }
  }
  for (Item& item : grid.items) {
    item.x *= 2 * grid.items.back().half_width;
  }
  keep_sides(sketch, grid);
}

void order_items(const Sketch& sketch, Grid& grid, bool hurries) {
  std::vector<std::size_t> arc_order(grid.paths.size());
  std::iota(arc_order.begin(), arc_order.end(), 0);
  std::minstd_rand random;
  std::vector<Item> best;
  double best_cost = std::numeric_limits<double>::infinity();
  // A detour is worth four times the effort to avoid.
  const std::size_t effort = (hurries ? 30 : 1500) / grid.items.size();
  std::size_t attempts = 1;
  for (std::size_t attempt = 0; attempt < attempts && best_cost > 0; ++attempt) {
    // Not std::shuffle, whose result differs between standard libraries.
    for (std::size_t i = 1; attempt > 1 && i < arc_order.size(); ++i) {
      std::swap(arc_order[i], arc_order[random() % (i + 1)]);
    }
    place_with_dot(grid, vertices_with_sides(sketch, Role::output), arc_order, attempt == 1);
    Crossings crossings(grid);
    crossings.clear_chains();
    const double lo_on_right = turn_lo_left(sketch, grid);
    keep_sides(sketch, grid);
    const double cost = crossings.cost() + bending_cost(grid) + lo_on_right;
    if (cost < best_cost) {
      best_cost = cost;
      best = grid.items;
      attempts = std::min<std::size_t>(effort, 30) * (crossings.in_the_way().empty() ? 1 : 4);
    }
  }
  grid.items = best;
}

}  // namespace chaindd::viz
