#include "support/canonical.hpp"

#include <chaindd/builder.hpp>
#include <map>
#include <set>
#include <tuple>

namespace chaindd::test {
namespace {

/// Reduces a levelized diagram one level at a time. Edges are signed numbers, negative where
/// complemented: 1 and 2 are the leaves 1 and 0.
class Reducer {
 public:
  explicit Reducer(Kind kind) : kind_(kind) {}

  [[nodiscard]] int leaf(bool value) const {
    const int zero = has_complement_edges(kind_) ? -1 : 2;
    return value ? 1 : zero;
  }

  int branch(Level level, int lo, int hi) {
    if (is_zero_suppressed(kind_) ? hi == leaf(false) : hi == lo) {
      return lo;
    }
    if (hi < 0) {
      return -branch(level, -lo, -hi);
    }
    Reduced node{level, level, lo, hi};
    if (is_chained(kind_) && lo > 2 && nodes_[lo].top == level + 1 &&
        hi == (is_zero_suppressed(kind_) ? lo : nodes_[lo].hi)) {
      node = nodes_[lo];
      node.top = level;
    }
    const auto [entry, is_new] = numbers_.try_emplace(node, static_cast<int>(nodes_.size()));
    if (is_new) {
      nodes_.push_back(node);
    }
    return entry->second;
  }

  void reach(int edge, std::set<int>& reached) const {
    const int number = std::abs(edge);
    if (reached.insert(number).second && number > 2) {
      reach(nodes_[number].lo, reached);
      reach(nodes_[number].hi, reached);
    }
  }

 private:
  struct Reduced {
    Level top;
    Level bottom;
    int lo;
    int hi;

    bool operator<(const Reduced& other) const {
      return std::tie(top, bottom, lo, hi) < std::tie(other.top, other.bottom, other.lo, other.hi);
    }
  };

  Kind kind_;
  std::vector<Reduced> nodes_ = std::vector<Reduced>(3);
  std::map<Reduced, int> numbers_;
};

/// Reads a diagram as the paper defines its kind.
Levels::Id meaning(const Diagram& diagram, Levels& levels) {
  using Id = Levels::Id;
  const bool suppressed = is_zero_suppressed(diagram.kind());
  std::vector<Id> meanings;
  const auto from_level = [&](Edge edge, Level level) {
    Id id = edge.is_leaf() ? Id{edge.leaf_value()} : meanings.at(edge.index());
    Level at = diagram.top(edge);
    if (edge.is_complemented()) {
      id = levels.apply(Levels::Operation::differ, id, levels.constant(true, at));
    }
    for (; at > level; --at) {
      id = levels.node(id, suppressed ? levels.constant(false, at) : id);
    }
    return id;
  };
  for (const Node& node : diagram.nodes()) {
    Id hi = from_level(node.hi, node.bottom + 1);
    Id id = levels.node(from_level(node.lo, node.bottom + 1), hi);
    for (Level level = node.bottom; level > node.top; --level) {
      hi = levels.node(hi, hi);
      id = levels.node(id, suppressed ? id : hi);
    }
    meanings.push_back(id);
  }
  return from_level(diagram.roots().front(), 0);
}

const char* broken_rule(const Diagram& diagram, const Node& node) {
  const Kind kind = diagram.kind();
  if (node.top > node.bottom || node.bottom >= diagram.top(node.lo) ||
      node.bottom >= diagram.top(node.hi)) {
    return "levels are out of order";
  }
  if (node.top != node.bottom && !is_chained(kind)) {
    return "this kind has no chains";
  }
  if ((node.lo.is_complemented() || node.hi.is_complemented()) && !has_complement_edges(kind)) {
    return "this kind has no complement edges";
  }
  if (node.hi == (is_zero_suppressed(kind) ? Edge::leaf(false) : node.lo)) {
    return "the node is redundant";
  }
  if (!is_chained(kind) || node.lo.is_leaf() || diagram.top(node.lo) != node.bottom + 1) {
    return nullptr;
  }
  const Edge next_hi = diagram.nodes()[node.lo.index()].hi;
  const Edge continuing = node.lo.is_complemented() ? ~next_hi : next_hi;
  return node.hi == (is_zero_suppressed(kind) ? node.lo : continuing) ? "the chain should be longer"
                                                                      : nullptr;
}

}  // namespace

std::size_t canonical_size(const Levelized& model, Kind kind) {
  Reducer reducer(kind);
  std::set<int> reached;
  reducer.reach(bottom_up(
                    model, [&](bool value) { return reducer.leaf(value); },
                    [&](Level level, int lo, int hi) { return reducer.branch(level, lo, hi); }),
                reached);
  return reached.size();
}

Function build(const Manager& manager, const Levelized& model) {
  Builder builder(Kind::bdd, model.levels->order());
  const Edge root = bottom_up(
      model, [&](bool value) { return builder.leaf(value); },
      [&](Level level, Edge lo, Edge hi) { return builder.node(level, lo, hi); });
  return manager.import(builder.finish({root})).front();
}

Function build(const Manager& manager, const Table& model) {
  return build(manager, levelized(model, manager.order()));
}

testing::AssertionResult is_canonical_form_of(const Function& f, const Levelized& model) {
  const Diagram diagram(f);
  for (Level level = 0; level < model.levels->count(); ++level) {
    if (diagram.variable_at(level) != model.levels->order()[level]) {
      return testing::AssertionFailure() << "another variable is at level " << level;
    }
  }
  for (const Node& node : diagram.nodes()) {
    if (const char* rule = broken_rule(diagram, node)) {
      return testing::AssertionFailure() << "at " << node.top << ':' << node.bottom << ", " << rule;
    }
  }
  const Levelized actual{model.levels, meaning(diagram, *model.levels)};
  if (actual != model) {
    return testing::AssertionFailure() << (actual - model).count() << " solutions too many and "
                                       << (model - actual).count() << " too few";
  }
  if (const std::size_t size = canonical_size(model, diagram.kind()); f.node_count() != size) {
    return testing::AssertionFailure() << f.node_count() << " nodes instead of " << size;
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult is_canonical_form_of(const Function& f, const Table& model) {
  testing::AssertionResult result = is_canonical_form_of(f, levelized(model, f.manager().order()));
  return result ? result : result << ", for " << model;
}

}  // namespace chaindd::test
