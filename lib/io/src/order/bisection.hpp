#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <vector>

#include "order/lists.hpp"

namespace chaindd::io {

/// 0 or 1 for each vertex.
using Sides = std::vector<std::uint8_t>;

/// The standard fixes this engine's output, though not that of its distributions.
using Random = std::minstd_rand;

/// A part of a larger hypergraph, in which the rest lies on either side.
struct Hypergraph {
  /// A net's last pin may be terminal(side): it goes on to the rest on that side.
  Lists nets;
  std::vector<Index> net_weights;
  std::vector<Index> vertex_weights;

  [[nodiscard]] Index size() const { return static_cast<Index>(vertex_weights.size()); }
  [[nodiscard]] Index terminal(unsigned side) const { return size() + side; }

  /// With each vertex and terminal v as `image[v]`, among `count` vertices and their terminals.
  /// Equal nets are merged, and those go that every bisection cuts, or none.
  [[nodiscard]] Hypergraph mapped(IndexSpan image, Index count) const;
};

/// Cuts few nets, and leaves on neither side more than `percent` of the weight, nor all of it. It
/// is the multilevel form of Fiduccia and Mattheyses' method.
Sides bisect(const Hypergraph& graph, unsigned percent, Random& random);

}  // namespace chaindd::io
