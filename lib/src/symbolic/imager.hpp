#pragma once

#include <algorithm>
#include <array>

#include "apply/applier.hpp"
#include "base/finger.hpp"
#include "base/memo.hpp"
#include "rules/make.hpp"
#include "symbolic/segments.hpp"

namespace chaindd::detail {

/// A function that does not depend on the levels above `from`, as seen from there.
struct Image {
  Ref ref = ref_false;
  Level from = 0;
};

/// Builds what the nodes and edges of a source become when its levels are mapped by segments. As
/// long as they keep the order of the levels that matter, this needs no apply.
template <class Rules>
class Imager {
 public:
  Imager(Core& core, Applier& applier, const Segments& segments, Kind source_kind)
      : core_(core),
        applier_(applier),
        segments_(segments),
        source_suppresses_zeros_(is_zero_suppressed(source_kind)),
        replacements_(core.budget),
        spelled_(core.budget),
        crossed_(core.budget) {
    for (const Segment& segment : segments_) {
      replacements_.push_back(segment.replacement ? without_free_top(*segment.replacement)
                                                  : Image{});
    }
  }

  [[nodiscard]] Image image_of(Ref ref, Level from) const {
    return {ref, Rules::zero_suppressed && ref != ref_false ? from : core_.store[ref].top};
  }

  [[nodiscard]] Image constant(bool value) const {
    return {value ? ref_true : ref_false, core_.store.level_count()};
  }

  /// A node over the source's levels top..bottom, from the images of its edges.
  Image of_node(Level top, Level bottom, Image lo, Image hi) {
    return cross(source_suppresses_zeros_ ? bottom : top, bottom + 1, lo, hi);
  }

  /// An edge that skips the source's levels first..end-1, from the image of its node.
  Image of_edge(Level first, Level end, Image node) {
    return source_suppresses_zeros_ ? cross(first, end, node, constant(false)) : node;
  }

  Ref seen_from(Image image, Level level) {
    return Rules::zero_suppressed && level < image.from
               ? block({level, image.from - 1}, image.ref, image.ref)
               : image.ref;
  }

 private:
  // Long spellings remember their state on multiples of this, for others that start elsewhere.
  static constexpr Level checkpoint = 32;

  // The block over the source's levels first..end-1, a segment at a time.
  Image cross(Level first, Level end, Image lo, const Image hi) {
    if (first == end || (lo.ref == hi.ref && lo.from == hi.from)) {
      return lo;
    }
    const std::size_t top = segment_of(first);
    for (std::size_t index = (first + 1 == end ? top : segment_of(end - 1)) + 1; index-- > top;) {
      const Segment& segment = segments_[index];
      const Level shift = segment.target - segment.first;
      const Step step{std::max(first, segment.first) + shift,
                      std::min(end, segment.end) - 1 + shift};
      lo = segment.replacement ? choose_by(replacements_[index], lo, hi) : place(step, lo, hi);
    }
    return lo;
  }

  std::size_t segment_of(Level level) {
    return finger_.first_above(segments_, level, &Segment::end);
  }

  Image place(Step step, Image lo, Image hi) {
    if (step.bottom < lo.from && step.bottom < hi.from) {
      return image_of(block(step, seen_from(lo, step.bottom + 1), seen_from(hi, step.bottom + 1)),
                      step.top);
    }
    const Image all_are_zero = place(step, constant(true), constant(false));
    return choose_by(all_are_zero, hi, lo);
  }

  Image choose_by(Image condition, Image lo, Image hi) {
    const Level from = std::min({condition.from, lo.from, hi.from});
    const Memo<3, Ref>::Key key{seen_from(condition, from), seen_from(hi, from),
                                seen_from(lo, from)};
    if (const Ref* const known = crossed_.find(key)) {
      return image_of(*known, from);
    }
    const Ref result = applier_.ite(key[0], key[1], key[2]);
    crossed_.insert(key, result);
    core_.watchdog.poll(core_.store.size());
    return image_of(result, from);
  }

  Image without_free_top(Ref ref) {
    Level from = 0;
    while (from < core_.store.level_count()) {
      const Level bottom = Rules::block_end(core_.store[ref], from);
      const auto [lo, hi] = Rules::cofactors(core_.store[ref], ref, bottom);
      if (lo != hi) {
        break;
      }
      ref = lo;
      from = bottom + 1;
    }
    return image_of(make_whole<Rules>(core_.store, ref, from), from);
  }

  Ref block(Step step, Ref lo, Ref hi) {
    if (fits_one_node<Rules>(step, lo, hi) || step.bottom - step.top < checkpoint) {
      return make_step<Rules>(core_.store, step, lo, hi);
    }
    const auto key = [&](Level level) { return std::array{lo, hi, level, step.bottom}; };
    Level level = (step.top / checkpoint + 1) * checkpoint;
    const Cofactors* known = nullptr;
    while (level <= step.bottom && (known = spelled_.find(key(level))) == nullptr) {
      level += checkpoint;
    }
    Cofactors below = known != nullptr ? *known : Cofactors{lo, hi};
    for (; level - checkpoint > step.top; level -= checkpoint) {
      below = spell_block<Rules>(core_.store, level - checkpoint, std::min(level - 1, step.bottom),
                                 below);
      spelled_.insert(key(level - checkpoint), below);
    }
    return make_step<Rules>(core_.store, {step.top, level - 1}, below.lo, below.hi);
  }

  Core& core_;
  Applier& applier_;
  const Segments& segments_;
  bool source_suppresses_zeros_;
  Finger finger_;
  Buffer<Image> replacements_;  // For each segment.
  Memo<4, Cofactors> spelled_;
  Memo<3, Ref> crossed_;
};

}  // namespace chaindd::detail
