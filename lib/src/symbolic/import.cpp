#include "symbolic/import.hpp"

#include <algorithm>
#include <array>

#include "rules/dispatch.hpp"
#include "symbolic/substituter.hpp"

namespace chaindd::internal {
namespace {

template <class Rules>
class Import {
 public:
  Import(Context& context, Apply& apply, const Diagram& diagram, const Segments& segments,
         Edge below)
      : context_(context),
        diagram_(diagram),
        mapper_(context, apply, segments, diagram.kind()),
        negates_(Rules::complement_edges && has_complement_edges(diagram.kind()) &&
                 below == true_edge),
        polarities_(has_complement_edges(diagram.kind()) && !negates_ ? 2 : 1),
        leaves_{mapper_.constant(false), mapper_.mapped(below, context.store[below].top)},
        done_(context.budget) {}

  std::vector<Edge> run() {
    const Buffer<std::uint8_t> needed = needed_polarities();
    done_.resize(needed.size() * polarities_);
    for (std::size_t index = 0; index < needed.size(); ++index) {
      context_.watchdog.tick();
      for (unsigned polarity = 0; polarity < polarities_; ++polarity) {
        if ((needed[index] >> polarity & 1U) != 0) {
          done_[index * polarities_ + polarity] = build(diagram_.nodes()[index], polarity != 0);
        }
      }
    }
    std::vector<Edge> results;
    results.reserve(diagram_.roots().size());
    for (const chaindd::Edge root : diagram_.roots()) {
      results.push_back(mapper_.seen_from(follow(root, root_level), root_level));
    }
    return results;
  }

 private:
  [[nodiscard]] unsigned polarity_of(chaindd::Edge edge) const {
    return polarities_ == 2 && edge.is_complemented() ? 1 : 0;
  }

  [[nodiscard]] Buffer<std::uint8_t> needed_polarities() const {
    Buffer<std::uint8_t> needed(context_.budget, diagram_.nodes().size(), 0);
    const auto need = [&](chaindd::Edge edge) {
      if (!edge.is_leaf()) {
        needed[edge.index()] |= 1U << polarity_of(edge);
      }
    };
    std::ranges::for_each(diagram_.roots(), need);
    for (std::size_t index = needed.size(); index-- > 0;) {
      const chaindd::Node& node = diagram_.nodes()[index];
      for (unsigned polarity = 0; polarity < polarities_; ++polarity) {
        if ((needed[index] >> polarity & 1U) != 0) {
          need(polarity != 0 ? ~node.lo : node.lo);
          need(polarity != 0 ? ~node.hi : node.hi);
        }
      }
    }
    return needed;
  }

  Mapped build(const chaindd::Node& node, bool negated) {
    const Mapped lo = follow(negated ? ~node.lo : node.lo, Level{node.bottom + 1});
    const Mapped hi = follow(negated ? ~node.hi : node.hi, Level{node.bottom + 1});
    return mapper_.of_node(Level{node.top}, Level{node.bottom}, lo, hi);
  }

  // What an edge stands for, with the levels that it skips from `level` down.
  Mapped follow(chaindd::Edge edge, Level level) {
    Mapped target = edge.is_leaf() ? leaves_[edge.leaf_value() != edge.is_complemented() ? 1 : 0]
                                   : done_[edge.index() * polarities_ + polarity_of(edge)];
    if (negates_ && !edge.is_leaf() && edge.is_complemented()) {
      target.edge = ~target.edge;
    }
    return mapper_.of_edge(level, Level{diagram_.top(edge)}, target);
  }

  Context& context_;
  const Diagram& diagram_;
  LevelMapper<Rules> mapper_;
  bool negates_;         // Whether a complement edge there can be one here.
  unsigned polarities_;  // Otherwise a node may be needed both plain and negated.
  std::array<Mapped, 2> leaves_;
  Buffer<Mapped> done_;
};

}  // namespace

std::vector<Edge> import_diagram(Context& context, Apply& apply, const Diagram& diagram,
                                 const Segments& segments, Edge below) {
  const Kind kind = working_kind(context.kind, segments);
  std::vector<Edge> roots = with_rules(kind, [&]<class Rules>() {
    return Import<Rules>(context, apply, diagram, segments, below).run();
  });
  if (kind != context.kind) {
    unchain(context, apply, roots);
  }
  return roots;
}

}  // namespace chaindd::internal
