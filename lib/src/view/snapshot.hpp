#pragma once

#include <chaindd/diagram.hpp>
#include <memory>
#include <span>
#include <vector>

#include "store/context.hpp"

// From the stored nodes to the public Diagram, whose Edge and Node are types of their own.
namespace chaindd::internal {

/// The variables from the top, without the tail of those that are at their own level. Null if none
/// is left. A manager shares it with its diagrams, so that a small one is cheap in a wide manager.
using SharedOrder = std::shared_ptr<const std::vector<chaindd::Variable>>;

struct Snapshot {
  static Diagram take(Context& context, std::span<const Edge> roots, SharedOrder order = {});
  /// The same nodes, children before parents, but as they are stored. That takes no walk.
  static Diagram take_as_stored(Context& context, Edge root, SharedOrder order);
  static const SharedOrder& order_of(const Diagram& diagram) { return diagram.order_; }

 private:
  static Diagram empty(const Context& context, SharedOrder order);
};

/// The reachable nodes, leaves included.
std::size_t count_nodes(Context& context, std::span<const Edge> roots);

/// The levels first..end-1.
struct LevelRange {
  Level first;
  Level end;
};

/// The levels that a reduced diagram depends on, ascending. Of any other, it may list more.
std::vector<LevelRange> support_of(const Diagram& diagram);

}  // namespace chaindd::internal
