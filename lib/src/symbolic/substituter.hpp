#pragma once

#include <optional>
#include <span>

#include "store/node_map.hpp"
#include "symbolic/level_mapper.hpp"

namespace chaindd::internal {

/// The kind in which to map levels. Once the order changes, a ZDD's intermediate results would each
/// need a node for every free level above them, so they are built as CZDDs in the same store.
Kind working_kind(Kind kind, const Segments& segments);
/// Turns such CZDDs into ZDDs.
void unchain(Context& context, Apply& apply, std::span<Edge> roots);

/// Renaming and composition. It keeps what nodes have become while the segments stay the same, so
/// an iteration pays only for the nodes that are new.
class Substituter {
 public:
  Substituter(Context& context, Apply& apply) : context_(context), apply_(apply) {}

  Edge rename(Edge root, const Relabelling& relabelling);
  Edge substitute(Edge root, const Segments& segments);

  /// Must be called when Edges change their meaning.
  void forget() noexcept { done_.reset(); }

  std::uint64_t substitutions = 0;  // Calls of substitute().

 private:
  Context& context_;
  Apply& apply_;
  std::uint32_t last_serial_ = 0;
  Segments segments_;
  std::optional<NodeMap<Mapped>> done_;
};

}  // namespace chaindd::internal
