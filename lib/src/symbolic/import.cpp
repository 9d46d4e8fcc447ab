#include "symbolic/import.hpp"

#include <algorithm>
#include <array>

#include "rules/dispatch.hpp"
#include "symbolic/imager.hpp"

namespace chaindd::detail {
namespace {

template <class Rules>
class Import {
 public:
  Import(Core& core, Applier& applier, const Diagram& diagram, const Segments& segments, Ref below)
      : core_(core),
        diagram_(diagram),
        imager_(core, applier, segments, diagram.kind()),
        negates_(Rules::complement_edges && has_complement_edges(diagram.kind()) &&
                 below == ref_true),
        polarities_(has_complement_edges(diagram.kind()) && !negates_ ? 2 : 1),
        leaves_{imager_.constant(false), imager_.image_of(below, core.store[below].top)},
        images_(core.budget) {}

  std::vector<Ref> run() {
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
      results.push_back(imager_.seen_from(follow(root, 0), 0));
    }
    return results;
  }

 private:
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

  Image build(const Node& node, bool negated) {
    const Image lo = follow(negated ? ~node.lo : node.lo, node.bottom + 1);
    const Image hi = follow(negated ? ~node.hi : node.hi, node.bottom + 1);
    return imager_.of_node(node.top, node.bottom, lo, hi);
  }

  // What an edge stands for, with the levels that it skips from `level` down.
  Image follow(Edge edge, Level level) {
    Image image = edge.is_leaf() ? leaves_[edge.leaf_value() != edge.is_complemented() ? 1 : 0]
                                 : images_[edge.index() * polarities_ + polarity_of(edge)];
    if (negates_ && !edge.is_leaf() && edge.is_complemented()) {
      image.ref ^= 1U;
    }
    return imager_.of_edge(level, diagram_.top(edge), image);
  }

  Core& core_;
  const Diagram& diagram_;
  Imager<Rules> imager_;
  bool negates_;         // Whether a complement edge there can be one here.
  unsigned polarities_;  // Otherwise a node may be needed both plain and negated.
  std::array<Image, 2> leaves_;
  Buffer<Image> images_;
};

}  // namespace

std::vector<Ref> import_diagram(Core& core, Applier& applier, const Diagram& diagram,
                                const Segments& segments, Ref below) {
  return with_rules(core.kind, [&]<class Rules>() {
    return Import<Rules>(core, applier, diagram, segments, below).run();
  });
}

}  // namespace chaindd::detail
