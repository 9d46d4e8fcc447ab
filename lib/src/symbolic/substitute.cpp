#include "symbolic/substitute.hpp"

#include <algorithm>
#include <array>

#include "base/memo.hpp"
#include "rules/dispatch.hpp"
#include "rules/make.hpp"

namespace chaindd::detail {
namespace {

/// A function that does not depend on the levels above `from`, as seen from there.
struct Image {
  Ref ref = ref_false;
  Level from = 0;
};

template <class Rules>
class Substitution {
 public:
  Substitution(Core& core, Applier& applier, const Diagram& diagram, const Segments& segments,
               Ref below)
      : core_(core),
        applier_(applier),
        diagram_(diagram),
        segments_(segments),
        negates_(Rules::complement_edges && has_complement_edges(diagram.kind()) &&
                 below == ref_true),
        polarities_(has_complement_edges(diagram.kind()) && !negates_ ? 2 : 1),
        leaves_{image_of(ref_false, 0), image_of(below, core.store[below].top)},
        replacements_(core.budget),
        images_(core.budget),
        spelled_(core.budget),
        crossed_(core.budget) {}

  std::vector<Ref> run() {
    for (const Segment& segment : segments_) {
      replacements_.push_back(segment.replacement ? without_free_top(*segment.replacement)
                                                  : Image{});
    }
    const Buffer<std::uint8_t> needed = needed_polarities();
    images_.resize(needed.size() * polarities_);
    for (std::size_t index = 0; index < needed.size(); ++index) {
      core_.watchdog.tick();
      for (unsigned polarity = 0; polarity < polarities_; ++polarity) {
        if ((needed[index] >> polarity & 1U) != 0) {
          images_[index * polarities_ + polarity] = build(diagram_.nodes()[index], polarity != 0);
        }
      }
    }
    std::vector<Ref> results;
    results.reserve(diagram_.roots().size());
    for (const Edge root : diagram_.roots()) {
      results.push_back(seen_from(follow(root, 0), 0));
    }
    return results;
  }

 private:
  // Long spellings remember their state on multiples of this, for others that start elsewhere.
  static constexpr Level checkpoint = 32;

  [[nodiscard]] unsigned polarity_of(Edge edge) const {
    return polarities_ == 2 && edge.is_complemented() ? 1 : 0;
  }

  [[nodiscard]] Buffer<std::uint8_t> needed_polarities() const {
    Buffer<std::uint8_t> needed(core_.budget, diagram_.nodes().size(), 0);
    const auto need = [&](Edge edge) {
      if (!edge.is_leaf()) {
        needed[edge.index()] |= 1U << polarity_of(edge);
      }
    };
    std::ranges::for_each(diagram_.roots(), need);
    for (std::size_t index = needed.size(); index-- > 0;) {
      const Node& node = diagram_.nodes()[index];
      for (unsigned polarity = 0; polarity < polarities_; ++polarity) {
        if ((needed[index] >> polarity & 1U) != 0) {
          need(polarity != 0 ? ~node.lo : node.lo);
          need(polarity != 0 ? ~node.hi : node.hi);
        }
      }
    }
    return needed;
  }

  [[nodiscard]] Image image_of(Ref ref, Level from) const {
    return {ref, Rules::zero_suppressed && ref != ref_false ? from : core_.store[ref].top};
  }

  Image build(const Node& node, bool negated) {
    const Image lo = follow(negated ? ~node.lo : node.lo, node.bottom + 1);
    const Image hi = follow(negated ? ~node.hi : node.hi, node.bottom + 1);
    return cross(is_zero_suppressed(diagram_.kind()) ? node.bottom : node.top, node.bottom + 1, lo,
                 hi);
  }

  // What an edge stands for, with the levels that it skips from `level` down.
  Image follow(Edge edge, Level level) {
    Image image = edge.is_leaf() ? leaves_[edge.leaf_value() != edge.is_complemented() ? 1 : 0]
                                 : images_[edge.index() * polarities_ + polarity_of(edge)];
    if (negates_ && !edge.is_leaf() && edge.is_complemented()) {
      image.ref ^= 1U;
    }
    return is_zero_suppressed(diagram_.kind()) ? cross(level, diagram_.top(edge), image, leaves_[0])
                                               : image;
  }

  // The block over the diagram's levels first..end-1, a segment at a time.
  Image cross(Level first, Level end, Image lo, const Image hi) {
    if (first == end || (lo.ref == hi.ref && lo.from == hi.from)) {
      return lo;
    }
    const auto segment_of = [&](Level level) {
      return std::ranges::upper_bound(segments_, level, {}, &Segment::end) - segments_.begin();
    };
    const auto top = segment_of(first);
    for (auto index = first + 1 == end ? top : segment_of(end - 1); index >= top; --index) {
      const Segment& segment = segments_[index];
      const Level shift = segment.target - segment.first;
      const Step step{std::max(first, segment.first) + shift,
                      std::min(end, segment.end) - 1 + shift};
      lo = segment.replacement ? choose_by(replacements_[index], lo, hi) : place(step, lo, hi);
    }
    return lo;
  }

  Image place(Step step, Image lo, Image hi) {
    if (step.bottom < lo.from && step.bottom < hi.from) {
      return image_of(block(step, seen_from(lo, step.bottom + 1), seen_from(hi, step.bottom + 1)),
                      step.top);
    }
    const Image all_are_zero =
        place(step, image_of(ref_true, core_.store.level_count()), leaves_[0]);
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

  Ref seen_from(Image image, Level level) {
    return Rules::zero_suppressed && level < image.from
               ? block({level, image.from - 1}, image.ref, image.ref)
               : image.ref;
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
  const Diagram& diagram_;
  const Segments& segments_;
  bool negates_;         // Whether a complement edge there can be one here.
  unsigned polarities_;  // Otherwise a node may be needed both plain and negated.
  std::array<Image, 2> leaves_;
  Buffer<Image> replacements_;  // For each segment.
  Buffer<Image> images_;
  Memo<4, Cofactors> spelled_;
  Memo<3, Ref> crossed_;
};

}  // namespace

void append_level(Segments& segments, Level target, Level count) {
  const Level first = segments.empty() ? 0 : segments.back().end;
  if (!segments.empty() && !segments.back().replacement &&
      segments.back().target + first - segments.back().first == target) {
    segments.back().end += count;
  } else if (count != 0) {
    segments.push_back({first, first + count, target});
  }
}

std::vector<Ref> substitute(Core& core, Applier& applier, const Diagram& diagram,
                            const Segments& segments, Ref below) {
  return with_rules(core.kind, [&]<class Rules>() {
    return Substitution<Rules>(core, applier, diagram, segments, below).run();
  });
}

}  // namespace chaindd::detail
