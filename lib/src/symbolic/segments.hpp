#pragma once

#include <optional>
#include <vector>

#include "store/cell.hpp"

namespace chaindd::detail {

/// The levels first..end-1 of a source become adjacent levels here, from `target` down. With a
/// `replacement`, the segment is one level, which becomes that function.
struct Segment {
  Level first;
  Level end;
  Level target;
  std::optional<Ref> replacement = std::nullopt;

  friend bool operator==(const Segment&, const Segment&) = default;
};

/// Ascending, and without a gap from level 0 to the source's last.
using Segments = std::vector<Segment>;

/// Maps the next `count` levels to those from `target` down.
inline void append_level(Segments& segments, Level target, Level count = 1) {
  const Level first = segments.empty() ? 0 : segments.back().end;
  if (!segments.empty() && !segments.back().replacement &&
      segments.back().target + first - segments.back().first == target) {
    segments.back().end += count;
  } else if (count != 0) {
    segments.push_back({first, first + count, target});
  }
}

}  // namespace chaindd::detail
