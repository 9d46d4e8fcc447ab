#pragma once

#include "base/memo.hpp"
#include "store/node.hpp"

// An operand may be the rest of a chain, which has no node of its own. Chains that differ only in
// their top have the same rest, and unless that is noticed, n of them cost n steps on every level.
namespace chaindd::internal {

class ChainRests {
 public:
  explicit ChainRests(Budget& budget) : first_met_(budget) {}

  /// One edge for all those that have the same rest from `level` down.
  Edge representative(Nodes nodes, Edge edge, Level level) {
    const Node& node = nodes[edge];
    if (node.top >= level) {
      return edge;
    }
    const Words<4> rest = words(node.lo, node.hi, level, node.bottom);
    if (const Edge* const first = first_met_.find(rest)) {
      return first->complemented_if(edge.is_complemented());
    }
    first_met_.insert(rest, edge.regular());
    return edge;
  }

  void clear() noexcept { first_met_.clear(); }

 private:
  Memo<4, Edge> first_met_;
};

}  // namespace chaindd::internal
