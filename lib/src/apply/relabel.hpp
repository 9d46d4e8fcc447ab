#pragma once

#include "apply/segments.hpp"
#include "apply/terminal_cases.hpp"
#include "base/hinted_search.hpp"

// Most renamings keep the order of the variables that the function depends on. In a kind that skips
// the others, that is an apply of one operand, in which each step puts its node on another level.
namespace chaindd::internal {

class Relabel : public PlainOperator<1, CacheTag::relabel> {
 public:
  static constexpr bool relabels = true;
  static constexpr unsigned absorbing = 0;
  static constexpr unsigned decisive = 0;

  explicit Relabel(const Relabelling& relabelling)
      : segments_(&relabelling.segments),
        end_(end_of_changes(*segments_)),
        serial_(relabelling.serial) {}

  [[nodiscard]] std::uint32_t variant() const { return serial_; }
  [[nodiscard]] SegmentEnd segment(Level level) const { return {segment_of(level).end - 1}; }

  /// Where the node of a step belongs.
  [[nodiscard]] Step moved(Step step) const {
    const Segment& own = segment_of(step.top);
    return {own.target_of(step.top), own.target_of(step.bottom)};
  }
  /// If not, the order has changed after all, and the operation must give up.
  static bool lies_above(Nodes nodes, Level bottom, Edge lo, Edge hi) {
    return bottom < std::min(nodes[lo].top, nodes[hi].top);
  }

  [[nodiscard]] Outcome terminal_case(const Operands<1>& x, Level from) const {
    return choose<Outcome>(x[0].is_leaf() | (from >= end_), x[0], pending);
  }
  static Operands<1> copy(Edge edge) { return {edge}; }

 private:
  [[nodiscard]] const Segment& segment_of(Level level) const {
    return (*segments_)[search_.first_above(*segments_, level, &Segment::end)];
  }

  const Segments* segments_;
  Level end_;
  std::uint32_t serial_;
  mutable HintedSearch search_;
};

}  // namespace chaindd::internal
