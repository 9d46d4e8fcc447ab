#pragma once

#include <numeric>

#include "base/memo.hpp"
#include "reorder/interactions.hpp"
#include "reorder/reorderer.hpp"
#include "rules/make.hpp"

namespace chaindd::internal {

/// Swaps levels of a diagram without chains. A node is labelled with its variable and not with its
/// level, so a swap touches only the upper level, and nothing if the two do not interact.
///
/// The manager's kind is `Stored`. If that has chains, they are unrolled on the way in.
template <class Rules, class Stored>
class PlainReorderer final : public Reorderer {
 public:
  PlainReorderer(Context& context, std::span<const Edge> roots, std::vector<Variable> order)
      : Reorderer(std::move(order)),
        context_(context),
        interactions_(context, roots),
        nodes_(context.budget, 1, {false_edge, false_edge, context.store.leaf_level(), 0}),
        unused_(context.budget),
        moving_(context.budget),
        buckets_(context.budget),
        roots_(roots.begin(), roots.end()),
        literal_roots_(order_.size()) {
    for (Level level = root_level; level < context.store.leaf_level(); ++level) {
      labels_.push_back(level);
      lists_.emplace_back(context.budget);
    }
    load();
  }

  void swap(Level upper) override {
    const Label sinking = label_at(upper);
    const Label rising = label_at(upper + 1);
    std::swap(labels_[number(upper)], labels_[number(upper) + 1]);
    std::swap(order_[number(upper)], order_[number(upper) + 1]);
    ++work_;
    context_.watchdog.tick();
    if (interactions_.between(sinking, rising) && find_moving(sinking, rising)) {
      context_.watchdog.poll();
      rebuild(sinking, rising);
    }
  }

  [[nodiscard]] std::size_t size() const override {
    return node_count() + (Rules::zero_suppressed && nodes_[leaf_index].uses != 0 ? 1 : 0);
  }
  [[nodiscard]] std::size_t size_at(Level level) const override {
    return lists_[number(label_at(level))].size();
  }
  [[nodiscard]] bool interact(Level a, Level b) const override {
    return interactions_.between(label_at(a), label_at(b));
  }

  // A variable's own function does not count, since its node is the same in every order.
  [[nodiscard]] bool is_symmetric(Level level) const override {
    const Label upper = label_at(level);
    const Label lower = label_at(level + 1);
    bool is_alike = interactions_.between(upper, lower);
    bool is_opposite = is_alike;
    std::size_t edges = literal_roots_[number(lower)];
    for (const NodeIndex index : lists_[number(upper)]) {
      const Counted& node = nodes_[index];
      if (is_literal(node) && node.uses == literal_roots_[number(upper)]) {
        continue;
      }
      Cofactors lo = cofactors(node.lo, lower);
      Cofactors hi = cofactors(node.hi, lower);
      is_alike &= lo.hi == hi.lo;
      is_opposite &= lo.lo == hi.hi;
      if (!is_alike && !is_opposite) {
        return false;
      }
      edges += (has_label(node.lo, lower) ? 1 : 0) + (has_label(node.hi, lower) ? 1 : 0);
    }
    for (const NodeIndex index : lists_[number(lower)]) {
      edges -= nodes_[index].uses;
    }
    return (is_alike || is_opposite) && edges == 0;
  }

  [[nodiscard]] std::size_t node_count() const override { return nodes_.size() - unused_.size(); }

  void write(Node* nodes, std::span<Edge> roots) const override {
    Buffer<Edge, NodeIndex> stored(context_.budget, nodes_.size(), false_edge);
    const auto moved = [&](Edge edge) {
      return stored[edge.node()].complemented_if(edge.is_complemented());
    };
    NodeIndex next = leaf_index;
    for (auto level = static_cast<Level>(order_.size()); level != root_level;) {
      for (const NodeIndex index : lists_[number(label_at(--level))]) {
        const Counted& node = nodes_[index];
        nodes[number(++next)] =
            Stored::combine(Nodes(nodes), {level, level}, moved(node.lo), moved(node.hi)).node;
        assert(is_canonical<Stored>(Nodes(nodes), nodes[number(next)]));
        stored[index] = Edge::to(next);
      }
    }
    std::ranges::transform(roots_, roots.begin(), moved);
  }

 private:
  using Label = Level;  // A variable, by the level at which it started.

  struct Counted {
    Edge lo;
    Edge hi;
    Label label;
    std::uint32_t uses;
  };

  // Without chains, the rules need no child's contents.
  struct NoChildren {
    const Node& operator[](Edge /*edge*/) const { return filler_node; }
  };

  void load() {
    const NodeStore& store = context_.store;
    Buffer<Edge, NodeIndex> loaded(context_.budget, store.size(), false_edge);
    const auto moved = [&](Edge edge) {
      return loaded[edge.node()].complemented_if(edge.is_complemented());
    };
    Memo<3, Edge> known(context_.budget);
    const auto find_or_add = [&](Label label, Edge lo, Edge hi) {
      const bool is_new =
          !Stored::chained || known.insert(words(label, lo, hi), Edge::to(next_index()));
      return is_new ? add(label, lo, hi) : *known.find(words(label, lo, hi));
    };
    for (NodeIndex index{1}; number(index) < store.size(); ++index) {
      const Node& node = store.nodes()[index];
      Level level = Stored::bottom(node);
      Edge edge = find_or_add(level, moved(node.lo), moved(node.hi));
      while (level > node.top) {
        edge = find_or_add(--level, edge, Stored::zero_suppressed ? edge : moved(node.hi));
      }
      loaded[index] = edge;
    }
    for (Edge& root : roots_) {
      count_use(root = moved(root), 1);
      if (const Counted& node = nodes_[root.node()]; !root.is_leaf() && is_literal(node)) {
        ++literal_roots_[number(node.label)];
      }
    }
  }

  [[nodiscard]] Label label_at(Level level) const { return labels_[number(level)]; }
  [[nodiscard]] bool has_label(Edge edge, Label label) const {
    return nodes_[edge.node()].label == label;
  }
  static bool is_literal(const Counted& node) { return node.lo.is_leaf() && node.hi.is_leaf(); }

  // To the rules, the variable is on the root level and all others are below it.
  [[nodiscard, gnu::always_inline]] Cofactors cofactors(Edge edge, Label label) const {
    const Counted& node = nodes_[edge.node()];
    const Level level = root_level + (node.label == label ? 0 : 1);
    return Rules::cofactors({node.lo, node.hi, level, level}, edge, root_level);
  }

  // Takes the nodes that look at both variables out of their list.
  bool find_moving(Label sinking, Label rising) {
    Buffer<NodeIndex>& list = lists_[number(sinking)];
    work_ += list.size();
    moving_.resize(list.size());
    std::size_t kept = 0;
    std::size_t moving = 0;
    for (const NodeIndex index : list) {
      const Counted& node = nodes_[index];
      const bool moves = has_label(node.lo, rising) | has_label(node.hi, rising);
      list[kept] = moving_[moving] = index;
      kept += moves ? 0 : 1;
      moving += moves ? 1 : 0;
    }
    list.resize(kept);
    moving_.resize(moving);
    return moving != 0;
  }

  // Each of those keeps its function, with its four cofactors regrouped by the other variable.
  void rebuild(Label sinking, Label rising) {
    Buffer<NodeIndex>& risen = lists_[number(rising)];
    const Buffer<NodeIndex>& sunk = lists_[number(sinking)];
    work_ += sunk.size() + risen.size() + 4 * moving_.size();
    table_ = SlotTable::make(buckets_, sunk.size() + 2 * moving_.size(),
                             nodes_.size() + 2 * moving_.size(), context_.pool);
    for (const NodeIndex index : sunk) {
      table_.enter<false>(hash_words(words(nodes_[index].lo, nodes_[index].hi)), index);
    }
    for (const NodeIndex index : moving_) {
      Counted old = nodes_[index];
      Cofactors lo = cofactors(old.lo, rising);
      Cofactors hi = cofactors(old.hi, rising);
      Counted fresh{make(sinking, lo.lo, hi.lo), make(sinking, lo.hi, hi.hi), rising, old.uses};
      count_children(fresh, 1);
      count_children(old, -1U);
      nodes_[index] = fresh;
    }
    std::size_t kept = 0;
    for (const NodeIndex index : risen) {
      if (nodes_[index].uses != 0) {
        risen[kept++] = index;
      } else {
        count_children(nodes_[index], -1U);
        unused_.push_back(index);
      }
    }
    risen.resize(kept);
    risen.append(moving_);
  }

  [[gnu::always_inline]] Edge make(Label label, Edge lo, Edge hi) {
    Reduced reduced = Rules::combine(NoChildren{}, {root_level, root_level}, lo, hi);
    if (!reduced.is_node) {
      return reduced.edge;
    }
    Words<2> key = words(reduced.node.lo, reduced.node.hi);
    const NodeIndex fresh = next_index();
    const NodeIndex index =
        table_.find_or_enter<false>(hash_words(key), fresh, [&](NodeIndex other) {
          return same_words(words(nodes_[other].lo, nodes_[other].hi), key);
        });
    if (index == fresh) {
      add(label, reduced.node.lo, reduced.node.hi);
    }
    return Edge::to(index).complemented_if(reduced.edge.is_complemented());
  }

  [[nodiscard]] NodeIndex next_index() const {
    return unused_.empty() ? static_cast<NodeIndex>(nodes_.size()) : unused_.back();
  }

  [[gnu::always_inline]] Edge add(Label label, Edge lo, Edge hi) {
    const NodeIndex index = next_index();
    unused_.empty() ? nodes_.resize(nodes_.size() + 1) : static_cast<void>(unused_.pop_back());
    count_children(nodes_[index] = {lo, hi, label, 0}, 1);
    lists_[number(label)].push_back(index);
    return Edge::to(index);
  }

  // The leaf's counter is that of leaf 0, which alone can come and go with the order.
  void count_use(Edge edge, std::uint32_t change) {
    nodes_[edge.node()].uses += Rules::zero_suppressed && edge == true_edge ? 0 : change;
  }
  void count_children(const Counted node, std::uint32_t change) {
    count_use(node.lo, change);
    count_use(node.hi, change);
  }

  Context& context_;
  Interactions interactions_;
  Buffer<Counted, NodeIndex> nodes_;
  Buffer<NodeIndex> unused_;
  Buffer<NodeIndex> moving_;
  Buffer<Bucket> buckets_;
  SlotTable table_;  // Of the sinking variable, for one swap.
  std::vector<Edge> roots_;
  std::vector<Label> labels_;                 // By level.
  std::vector<Buffer<NodeIndex>> lists_;      // By label.
  std::vector<std::uint32_t> literal_roots_;  // By label: the roots that are just that variable.
};

}  // namespace chaindd::internal
