#pragma once

#include <chaindd/diagram.hpp>

namespace chaindd::detail {

/// The function of the levels from `level` down that an edge stands for. The level may lie above
/// the edge's node or inside its chain.
struct Place {
  Edge edge;
  Level level = 0;

  [[nodiscard]] bool is_zero() const {
    return edge.is_leaf() && edge.leaf_value() == edge.is_complemented();
  }
  friend bool operator==(Place, Place) = default;
};

/// Leads to `lo` if the levels first..end-1 are all 0, and else to `hi`. Nodes, chains and skipped
/// levels of every kind read as such blocks, so no query knows of kinds.
struct Block {
  Level first = 0;
  Level end = 0;
  Place lo;
  Place hi;
};

inline Place root_of(const Diagram& diagram) { return {diagram.roots().front(), 0}; }

inline bool is_end(const Diagram& diagram, Place place) {
  return place.level == diagram.variable_count();
}

inline Edge negate_if(bool negate, Edge edge) { return negate ? ~edge : edge; }

inline Block block_at(const Diagram& diagram, Place place) {
  const bool suppressed = is_zero_suppressed(diagram.kind());
  const Level top = diagram.top(place.edge);
  if (place.level < top) {
    const Place below{place.edge, top};
    return {place.level, top, below, suppressed ? Place{Edge(), top} : below};
  }
  const Node& node = diagram.nodes()[place.edge.index()];
  if (suppressed && place.level < node.bottom) {
    const Place below{place.edge, node.bottom};
    return {place.level, node.bottom, below, below};
  }
  const bool negated = place.edge.is_complemented();
  const Level end = node.bottom + 1;
  return {place.level, end, {negate_if(negated, node.lo), end}, {negate_if(negated, node.hi), end}};
}

/// Where the variable at the place's own level leads, for the block that starts there.
inline Place child_of(Place place, const Block& block, bool value) {
  const Level next = place.level + 1;
  if (value) {
    return {block.hi.edge, next};
  }
  return next == block.end ? block.lo : Place{place.edge, next};
}

}  // namespace chaindd::detail
