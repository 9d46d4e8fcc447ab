#pragma once

#include <optional>

#include "store/cell_map.hpp"
#include "symbolic/imager.hpp"

namespace chaindd::detail {

/// Renaming and composition. It keeps the images of nodes while the segments stay the same, so an
/// iteration pays only for the nodes that are new.
class Substituter {
 public:
  Substituter(Core& core, Applier& applier) : core_(core), applier_(applier) {}

  Ref substitute(Ref root, Segments segments);

  /// Must be called when Refs change their meaning.
  void forget() noexcept { images_.reset(); }

 private:
  template <class Rules>
  Ref walk(Ref root);

  Core& core_;
  Applier& applier_;
  Segments segments_;
  std::optional<CellMap<Image>> images_;
};

}  // namespace chaindd::detail
