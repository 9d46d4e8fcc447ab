#include "order/arrangement.hpp"

#include <algorithm>

namespace chaindd::io {
namespace {

void arrange_part(const Hypergraph& graph, std::span<Index> line, unsigned percent,
                  Random& random) {
  if (graph.size() < 2 || graph.nets.size() == 0) {
    return;
  }
  const Sides sides = bisect(graph, percent, random);
  const std::vector<Index> vertices(line.begin(), line.end());
  for (const unsigned side : {0, 1}) {
    const auto count = static_cast<Index>(std::ranges::count(sides, side));
    const std::span<Index> part = side == 0 ? line.first(count) : line.last(count);
    std::vector<Index> image(graph.size(), count + 1 - side);
    for (Index vertex = 0, next = 0; vertex < graph.size(); ++vertex) {
      if (sides[vertex] == side) {
        part[next] = vertices[vertex];
        image[vertex] = next++;
      }
    }
    if (count > 1) {
      image.insert(image.end(), {count, count + 1});
      arrange_part(graph.mapped(image, count), part, percent, random);
    }
  }
}

}  // namespace

std::vector<Index> arrange(const Lists& nets, Index vertices, unsigned percent, Random& random) {
  Hypergraph graph{nets, std::vector<Index>(nets.size(), 1), std::vector<Index>(vertices, 1)};
  graph = graph.mapped(indices(vertices + 2), vertices);
  std::vector<Index> line = indices(vertices);
  arrange_part(graph, line, percent, random);
  return line;
}

}  // namespace chaindd::io
