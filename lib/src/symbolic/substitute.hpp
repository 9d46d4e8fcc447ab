#pragma once

#include <chaindd/diagram.hpp>
#include <optional>
#include <vector>

#include "apply/applier.hpp"
#include "store/core.hpp"

namespace chaindd::detail {

/// The levels first..end-1 of a diagram become adjacent levels here, from `target` down. With a
/// `replacement`, the segment is one level, which becomes that function.
struct Segment {
  Level first;
  Level end;
  Level target;
  std::optional<Ref> replacement = std::nullopt;
};

/// Ascending, and without a gap from level 0 to the diagram's last.
using Segments = std::vector<Segment>;

/// Maps the next `count` levels to those from `target` down.
void append_level(Segments& segments, Level target, Level count = 1);

/// Builds the functions of a diagram of any kind, one per root. Levels here that no segment names
/// are free, except below `below`'s top, where that function stands in for the diagram's leaf 1.
/// As long as the segments keep the order of the levels that matter, this needs no apply.
std::vector<Ref> substitute(Core& core, Applier& applier, const Diagram& diagram,
                            const Segments& segments, Ref below = ref_true);

}  // namespace chaindd::detail
