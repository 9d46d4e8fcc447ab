#pragma once

#include <algorithm>
#include <map>
#include <unordered_map>

#include "apply/apply.hpp"
#include "engine/variables.hpp"

namespace chaindd::internal {

using VariableMap = std::map<chaindd::Variable, chaindd::Variable>;

/// `segment_for(level, value)` maps a level whose variable has that value in `changes`.
template <class Value, class SegmentFor>
Segments segments_of(const Variables& variables, const std::map<chaindd::Variable, Value>& changes,
                     SegmentFor segment_for) {
  Segments changed;
  changed.reserve(changes.size());
  for (const auto& [variable, value] : changes) {
    changed.push_back(segment_for(variables.level_of(Variable{variable}), value));
  }
  std::ranges::sort(changed, {}, &Segment::first);
  Segments segments;
  Level next = root_level;
  for (const Segment& segment : changed) {
    append(segments, {next, segment.first, next});
    append(segments, segment);
    next = segment.end;
  }
  append(segments, {next, variables.leaf_level(), next});
  return segments;
}

/// Turns sets and maps of variables into levels. A loop passes the same few again and again, so
/// they are remembered, and keep the serial number by which the cache knows them.
class Arguments {
 public:
  Arguments(const Variables& variables, Apply& apply) : variables_(variables), apply_(apply) {}

  /// Both results last until the next call.
  const Quantifier& quantifier(const Set& set, bool universal);
  const Relabelling& relabelling(const VariableMap& old_to_new);

  /// For a quantifier that is made elsewhere.
  std::uint32_t new_serial();
  /// Changes whenever earlier results become wrong.
  [[nodiscard]] std::uint64_t epoch() const { return variables_.changes() + (serials_ >> 32U); }

 private:
  /// An argument in one piece, since walking a map takes as long as a small operation.
  using Flat = std::vector<std::uint64_t>;
  /// By a hash of the argument.
  template <class Result>
  using Known = std::unordered_map<std::uint64_t, std::pair<Flat, Result>>;

  template <class Argument, class Result, class WorkOut>
  const Result& find(Known<Result>& known, const Argument& argument, WorkOut work_out);

  const Variables& variables_;
  Apply& apply_;
  std::array<Known<Quantifier>, 2> quantifiers_;
  Known<Relabelling> relabellings_;
  Flat flat_;
  std::size_t known_variables_ = 0;
  std::uint64_t known_in_epoch_ = 0;
  std::uint64_t serials_ = 0;
};

}  // namespace chaindd::internal
