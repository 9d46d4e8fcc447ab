#pragma once

#include <algorithm>
#include <cassert>

#include "apply/apply.hpp"
#include "apply/segments.hpp"
#include "base/hinted_search.hpp"
#include "base/memo.hpp"
#include "rules/make.hpp"

namespace chaindd::internal {

/// A function that does not depend on the levels above `from`, as seen from there.
struct Mapped {
  Edge edge = false_edge;
  Level from = root_level;
};

/// Builds what the nodes and edges of a source become when its levels are mapped by segments. As
/// long as they keep the order of the levels that matter, this needs no apply.
template <class Rules>
class LevelMapper {
 public:
  LevelMapper(Context& context, Apply& apply, const Segments& segments, Kind source_kind)
      : context_(context),
        apply_(apply),
        segments_(segments),
        source_suppresses_zeros_(is_zero_suppressed(source_kind)),
        replacements_(context.budget),
        unrolled_(context.budget),
        crossed_(context.budget),
        chosen_(context.budget),
        announced_(context.budget) {
    for (const Segment& segment : segments_) {
      replacements_.push_back(segment.replacement ? without_free_top(*segment.replacement)
                                                  : Mapped{});
    }
  }

  [[nodiscard]] Mapped mapped(Edge edge, Level from) const {
    return {edge, Rules::zero_suppressed && edge != false_edge ? from : context_.store[edge].top};
  }

  [[nodiscard]] Mapped constant(bool value) const {
    return {value ? true_edge : false_edge, context_.store.leaf_level()};
  }

  /// A node over the source's levels top..bottom, from what its edges have become.
  Mapped of_node(Level top, Level bottom, Mapped lo, Mapped hi) {
    return cross(source_suppresses_zeros_ ? bottom : top, bottom + 1, lo, hi);
  }

  [[nodiscard]] bool replaces(Level level) {
    return segments_[segment_of(level)].replacement.has_value();
  }

  /// Announces a call of of_node() whose bottom level is replaced. The if-then-elses of one level
  /// have much in common, so prepare() does those that were announced together.
  void announce(Level bottom, Mapped lo, Mapped hi) {
    const Operands<3> x = choice(replacements_[segment_of(bottom)], lo, hi).first;
    if (chosen_.find(words(x[0], x[1], x[2])) == nullptr) {
      announced_.push_back({x, pending});
    }
  }

  void prepare() {
    if (!announced_.empty()) {
      apply_.ite_all(Rules::kind, announced_);
    }
    for (const auto& [x, outcome] : announced_) {
      chosen_.insert(words(x[0], x[1], x[2]), outcome.edge());
    }
    announced_.clear();
    context_.watchdog.poll(context_.store.size());
  }

  /// An edge that skips the source's levels first..end-1, from what its node has become.
  Mapped of_edge(Level first, Level end, Mapped node) {
    return source_suppresses_zeros_ ? cross(first, end, node, constant(false)) : node;
  }

  Edge seen_from(Mapped function, Level level) {
    return Rules::zero_suppressed && level < function.from
               ? block({level, function.from - 1}, function.edge, function.edge)
               : function.edge;
  }

 private:
  static constexpr std::uint32_t checkpoint = tuned::checkpoint_interval;

  // The block over the source's levels first..end-1, a segment at a time from the bottom.
  Mapped cross(Level first, Level end, const Mapped lo, const Mapped hi) {
    if (first == end || (lo.edge == hi.edge && lo.from == hi.from)) {
      return lo;
    }
    const std::size_t top = segment_of(first);
    if (end <= segments_[top].end) {
      return cross_segment(top, first, end, lo, hi);
    }
    const auto key = [&](std::size_t index) {
      return words(lo.edge, lo.from, hi.edge, hi.from, segments_[index].first, end);
    };
    const std::size_t past_bottom = segment_of(end - 1) + 1;
    std::size_t index = (top / checkpoint + 1) * checkpoint;
    const Mapped* known = nullptr;
    while (index < past_bottom && (known = crossed_.find(key(index))) == nullptr) {
      index += checkpoint;
    }
    Mapped below = known != nullptr ? *known : lo;
    for (index = std::min(index, past_bottom); index-- > top;) {
      context_.watchdog.tick();
      below = cross_segment(index, first, end, below, hi);
      if (index % checkpoint == 0 && index != top) {
        crossed_.insert(key(index), below);
      }
    }
    return below;
  }

  Mapped cross_segment(std::size_t index, Level first, Level end, Mapped lo, Mapped hi) {
    const Segment& segment = segments_[index];
    assert(first < segment.end && segment.first < end);
    if (segment.replacement) {
      return choose_by(replacements_[index], lo, hi);
    }
    return put_on_top({segment.target_of(std::max(first, segment.first)),
                       segment.target_of(std::min(end, segment.end) - 1)},
                      lo, hi);
  }

  std::size_t segment_of(Level level) {
    return search_.first_above(segments_, level, &Segment::end);
  }

  Mapped put_on_top(Step step, Mapped lo, Mapped hi) {
    if (step.bottom < lo.from && step.bottom < hi.from) {
      return mapped(block(step, seen_from(lo, step.bottom + 1), seen_from(hi, step.bottom + 1)),
                    step.top);
    }
    const Mapped all_are_zero = put_on_top(step, constant(true), constant(false));
    return choose_by(all_are_zero, hi, lo);
  }

  // The operands of an if-then-else, and the level from which they are seen.
  std::pair<Operands<3>, Level> choice(Mapped condition, Mapped lo, Mapped hi) {
    const Level from = std::min({condition.from, lo.from, hi.from});
    return {{seen_from(condition, from), seen_from(hi, from), seen_from(lo, from)}, from};
  }

  Mapped choose_by(Mapped condition, Mapped lo, Mapped hi) {
    const auto [x, from] = choice(condition, lo, hi);
    const Words<3> key = words(x[0], x[1], x[2]);
    if (const Edge* const known = chosen_.find(key)) {
      return mapped(*known, from);
    }
    const Edge result = apply_.ite(Rules::kind, x[0], x[1], x[2]);
    chosen_.insert(key, result);
    context_.watchdog.poll(context_.store.size());
    return mapped(result, from);
  }

  Mapped without_free_top(Edge edge) {
    Level from = root_level;
    while (from < context_.store.leaf_level()) {
      const Level bottom = Rules::block_end(context_.store[edge], from);
      const auto [lo, hi] = Rules::cofactors(context_.store[edge], edge, bottom);
      if (lo != hi) {
        break;
      }
      edge = lo;
      from = bottom + 1;
    }
    return mapped(make_whole<Rules>(context_.store, edge, from), from);
  }

  Edge block(Step step, Edge lo, Edge hi) {
    if (fits_one_node<Rules>(step, lo, hi) || step.bottom - step.top < checkpoint) {
      return make_step<Rules>(context_.store, step, lo, hi);
    }
    const auto key = [&](Level level) { return words(lo, hi, level, step.bottom); };
    Level level{(number(step.top) / checkpoint + 1) * checkpoint};
    const Cofactors* known = nullptr;
    while (level <= step.bottom && (known = unrolled_.find(key(level))) == nullptr) {
      level = level + checkpoint;
    }
    Cofactors below = known != nullptr ? *known : Cofactors{lo, hi};
    for (; level - checkpoint > step.top; level = level - checkpoint) {
      below = unroll_block<Rules>(context_.store, level - checkpoint,
                                  std::min(level - 1, step.bottom), below);
      unrolled_.insert(key(level - checkpoint), below);
    }
    return make_step<Rules>(context_.store, {step.top, level - 1}, below.lo, below.hi);
  }

  Context& context_;
  Apply& apply_;
  const Segments& segments_;
  bool source_suppresses_zeros_;
  HintedSearch search_;
  Buffer<Mapped> replacements_;  // For each segment.
  Memo<4, Cofactors> unrolled_;
  Memo<6, Mapped> crossed_;
  Memo<3, Edge> chosen_;
  Buffer<Branch<3>> announced_;
};

}  // namespace chaindd::internal
