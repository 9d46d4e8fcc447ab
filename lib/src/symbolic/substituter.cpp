#include "symbolic/substituter.hpp"

#include "rules/dispatch.hpp"

namespace chaindd::internal {
namespace {

using Zdd = ZddRules<Kind::zdd>;
using Czdd = ZddRules<Kind::czdd>;

struct Waiting {
  Level bottom;
  NodeIndex index;
};

/// The nodes that `root` reaches through those for which `is_new` holds.
template <class Source, class IsNew>
Buffer<Waiting> lowest_first(Context& context, Edge root, IsNew is_new) {
  Buffer<Waiting> nodes(context.budget);
  NodeMap<bool> is_listed(context.store, context.budget);
  const auto list = [&](Edge edge) {
    if (is_new(edge) && !is_listed[edge.node()]) {
      is_listed.set(edge.node(), true);
      nodes.push_back({Source::bottom(context.store[edge]), edge.node()});
    }
  };
  list(root);
  for (std::size_t visited = 0; visited < nodes.size();) {  // The list grows meanwhile.
    context.watchdog.tick();
    const Node& node = context.store.nodes()[nodes[visited++].index];
    list(node.lo);
    list(node.hi);
  }
  std::ranges::sort(nodes, std::greater{},
                    [](Waiting node) { return std::pair(node.bottom, node.index); });
  return nodes;
}

/// Maps the stored nodes that `root` reaches, children first, except those that `done` has.
template <class Source, class Target>
Edge map_levels(Context& context, Apply& apply, Edge root, const Segments& segments,
                NodeMap<Mapped>& done) {
  LevelMapper<Target> mapper(context, apply, segments, Source::kind);
  const Level end = std::is_same_v<Source, Target> && !segments.empty()
                        ? end_of_changes(segments)
                        : context.store.leaf_level();
  const auto result_of = [&](Edge edge) {
    const Level top = context.store[edge].top;
    return top >= end ? Mapped{edge.regular(), top} : done[edge.node()];
  };
  // Mapped{} is no result: the constant 0 is seen from below the last level.
  const auto is_new = [&](Edge edge) {
    const Mapped known = result_of(edge);
    return !edge.is_leaf() && known.edge == false_edge && known.from == root_level;
  };
  const auto follow = [&](Edge edge, Level level) {
    Mapped target = result_of(edge);
    target.edge = target.edge.complemented_if(edge.is_complemented());
    return Source::zero_suppressed ? mapper.of_edge(level, context.store[edge].top, target)
                                   : target;
  };

  const auto for_each_node = [&](std::span<const Waiting> nodes, auto visit) {
    for (const auto [bottom, index] : nodes) {
      context.watchdog.tick();
      const Node node = context.store.nodes()[index];
      const Mapped lo = follow(node.lo, bottom + 1);
      visit(index, node.top, bottom, lo, follow(node.hi, bottom + 1));
    }
  };

  const Buffer<Waiting> waiting = lowest_first<Source>(context, root, is_new);
  for (std::span<const Waiting> rest = waiting; !rest.empty();) {
    const auto is_higher = [&](Waiting other) { return other.bottom != rest[0].bottom; };
    const auto level = rest.first(std::ranges::find_if(rest, is_higher) - rest.begin());
    rest = rest.subspan(level.size());
    if (level.size() > 1 && mapper.replaces(level[0].bottom)) {
      for_each_node(level, [&](NodeIndex, Level, Level bottom, Mapped lo, Mapped hi) {
        mapper.announce(bottom, lo, hi);
      });
      mapper.prepare();
    }
    for_each_node(level, [&](NodeIndex index, Level top, Level bottom, Mapped lo, Mapped hi) {
      done.set(index, mapper.of_node(top, bottom, lo, hi));
    });
  }
  return mapper.seen_from(follow(root, root_level), root_level);
}

template <class Source, class Target>
void convert(Context& context, Apply& apply, std::span<Edge> roots) {
  const Segments all{{root_level, context.store.leaf_level(), root_level}};
  NodeMap<Mapped> done(context.store, context.budget);
  for (Edge& root : roots) {
    root = map_levels<Source, Target>(context, apply, root, all, done);
  }
}

/// "The variable on each of these levels equals the one below it", as a CZDD.
Edge make_equalities(NodeStore& store, const std::vector<Level>& upper_levels) {
  Edge all = true_edge;
  Level from = store.leaf_level();
  const auto free_up_to = [&](Level top) {
    return top < from ? make_step<Czdd>(store, {top, from - 1}, all, all) : all;
  };
  for (std::size_t i = upper_levels.size(); i-- > 0;) {
    const Level upper = upper_levels[i];
    const Edge rest = free_up_to(upper + 2);
    const Edge lower_is_one = make_node<Czdd>(store, {upper + 1, upper + 1}, false_edge, rest);
    all = make_node<Czdd>(store, {upper, upper}, rest, lower_is_one);
    from = upper;
  }
  return free_up_to(root_level);
}

}  // namespace

Kind working_kind(Kind kind, const Segments& segments) {
  return kind == Kind::zdd && !keep_order(segments) ? Kind::czdd : kind;
}

void unchain(Context& context, Apply& apply, std::span<Edge> roots) {
  convert<Czdd, Zdd>(context, apply, roots);
}

Edge Substituter::rename(Edge root, const Relabelling& relabelling) {
  if (root == false_edge || relabelling.segments.empty()) {
    return root;
  }
  // A CZDD cannot be relabelled, and substitute() remembers only the last renaming. Where several
  // take turns, an image finds its earlier work in the cache.
  const bool is_repeated = std::exchange(last_serial_, relabelling.serial) == relabelling.serial;
  if (const auto& pairs = relabelling.neighbours;
      pairs && context_.kind == Kind::czdd && !is_repeated) {
    return apply_.and_quantify(root, make_equalities(context_.store, pairs->upper_levels),
                               pairs->quantifier);
  }
  const std::optional<Edge> relabelled = apply_.relabel(root, relabelling);
  return relabelled ? *relabelled : substitute(root, relabelling.segments);
}

Edge Substituter::substitute(Edge root, const Segments& segments) {
  ++substitutions;
  if (!done_ || segments != segments_) {
    done_.emplace(context_.store, context_.budget);
    segments_ = segments;
  }
  if (working_kind(context_.kind, segments_) == context_.kind) {
    return with_rules(context_.kind, [&]<class Rules>() {
      return map_levels<Rules, Rules>(context_, apply_, root, segments_, *done_);
    });
  }
  Segments chained = segments_;
  for (Segment& segment : chained) {
    if (segment.replacement) {
      convert<Zdd, Czdd>(context_, apply_, {&*segment.replacement, 1});
    }
  }
  Edge result = map_levels<Zdd, Czdd>(context_, apply_, root, chained, *done_);
  unchain(context_, apply_, {&result, 1});
  return result;
}

}  // namespace chaindd::internal
