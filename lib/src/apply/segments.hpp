#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "apply/quantifier.hpp"
#include "store/node.hpp"

namespace chaindd::internal {

/// The levels first..end-1 of a source become adjacent levels here, from `target` down. With a
/// `replacement`, the segment is one level, which becomes that function.
struct Segment {
  Level first;
  Level end;
  Level target;
  std::optional<Edge> replacement = std::nullopt;

  [[nodiscard]] Level target_of(Level level) const { return target + (level - first); }

  friend bool operator==(const Segment&, const Segment&) = default;
};

/// Ascending. They cover at least the levels that the source depends on.
using Segments = std::vector<Segment>;

/// A renaming of variables to their neighbours, as an image: AND the function with "both are equal"
/// for each pair, and quantify the upper one. If that is the target, the lower takes its place.
struct NeighbourRenaming {
  std::vector<Level> upper_levels;
  Quantifier quantifier;
};

/// Segments without a replacement, and the number that stands for them in the cache.
struct Relabelling {
  Segments segments;
  std::optional<NeighbourRenaming> neighbours;  ///< If it is one.
  std::uint32_t serial = 0;
};

inline void append(Segments& segments, Segment next) {
  if (!segments.empty() && !segments.back().replacement && !next.replacement &&
      segments.back().end == next.first && segments.back().target_of(next.first) == next.target) {
    segments.back().end = next.end;
  } else if (next.first < next.end) {
    segments.push_back(next);
  }
}

/// From this level down, all stays as it is.
inline Level end_of_changes(const Segments& segments) {
  const Segment& last = segments.back();
  return last.target == last.first && !last.replacement ? last.first : last.end;
}

/// Whether no level ends up above an earlier one.
inline bool keep_order(const Segments& segments) {
  const auto cross = [](const Segment& a, const Segment& b) {
    return b.target < a.target_of(a.end - 1);
  };
  return std::ranges::none_of(segments,
                              [](const Segment& a) { return a.replacement.has_value(); }) &&
         std::ranges::adjacent_find(segments, cross) == segments.end();
}

}  // namespace chaindd::internal
