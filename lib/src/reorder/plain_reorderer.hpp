#pragma once

#include "base/memo.hpp"
#include "reorder/interactions.hpp"
#include "reorder/plain_swap.hpp"
#include "reorder/reorderer.hpp"

namespace chaindd::internal {

/// A copy without chains. A node is labelled with its variable and not with its level, so a swap
/// touches nothing if the two variables do not interact.
///
/// The manager's kind is `Stored`. If that has chains, they are unrolled on the way in.
template <class Rules, class Stored>
class PlainReorderer final : public Reorderer {
 public:
  PlainReorderer(Context& context, std::span<const Edge> roots, std::vector<Variable> order)
      : Reorderer(std::move(order)),
        context_(context),
        interactions_(context, roots),
        now_(context),
        saved_(context),
        swap_(context.budget, now_.nodes),
        roots_(roots.begin(), roots.end()),
        literal_roots_(order_.size()),
        saved_order_(order_),
        changed_end_(context.store.leaf_level()) {
    load();
  }

  void swap(Level upper) override {
    const Label sinking = label_at(upper);
    const Label rising = label_at(upper + 1);
    std::swap(now_.labels[number(upper)], now_.labels[number(upper) + 1]);
    std::swap(order_[number(upper)], order_[number(upper) + 1]);
    changed_top_ = std::min(changed_top_, upper);
    changed_end_ = std::max(changed_end_, upper + 2);
    ++work_;
    context_.watchdog.tick();
    if (interactions_.between(sinking, rising)) {
      context_.watchdog.poll();
      work_ += swap_.run(sinking, now_.lists[number(sinking)], rising, now_.lists[number(rising)]);
    }
  }

  bool save() override {
    if (context_.budget.available() + saved_.nodes.bytes() < 4 * now_.nodes.bytes()) {
      return false;
    }
    copy_changes(now_, order_, saved_, saved_order_);
    return true;
  }
  void restore() override { copy_changes(saved_, saved_order_, now_, order_); }

  [[nodiscard]] std::size_t size() const override { return now_.nodes.size(); }
  [[nodiscard]] std::size_t size_at(Level level) const override { return list_at(level).size(); }
  [[nodiscard]] bool interact(Level a, Level b) const override {
    return interactions_.between(label_at(a), label_at(b));
  }

  // A variable's own function does not count, since its node is the same in every order.
  [[nodiscard]] bool is_symmetric(Level level) const override {
    const Label upper = label_at(level);
    const Label lower = label_at(level + 1);
    if (!interactions_.between(upper, lower)) {
      return false;
    }
    std::size_t edges = literal_roots_[number(lower)];
    for (const NodeIndex index : list_at(level)) {
      const LabelledNode& node = now_.nodes[index];
      if (is_literal(node) && node.uses == literal_roots_[number(upper)]) {
        continue;
      }
      Cofactors lo = swap_.cofactors(node.lo, lower);
      Cofactors hi = swap_.cofactors(node.hi, lower);
      if (lo.hi != hi.lo && lo.lo != hi.hi) {
        return false;
      }
      edges += (now_.nodes[node.lo].label == lower ? 1 : 0) +
               (now_.nodes[node.hi].label == lower ? 1 : 0);
    }
    for (const NodeIndex index : list_at(level + 1)) {
      edges -= now_.nodes[index].uses;
    }
    return edges == 0;
  }

  [[nodiscard]] std::size_t node_count() const override { return now_.nodes.count(); }

  void write(Node* nodes, std::span<Edge> roots) const override {
    std::vector<Edge> written = roots_;
    now_.nodes.template write<Stored>(
        nodes, written, [&](Level level) -> auto& { return list_at(level); },
        [](const LabelledNode& /*node*/, Level level) {
          return Step{level, level};
        });
    std::ranges::copy(written, roots.begin());
  }

 private:
  struct State {
    explicit State(Context& context)
        : nodes(context.budget, {false_edge, false_edge, context.store.leaf_level(), 0}) {
      for (Level level = root_level; level < context.store.leaf_level(); ++level) {
        labels.push_back(level);
        lists.emplace_back(context.budget);
      }
    }

    CountedNodes<Rules, LabelledNode> nodes;
    std::vector<Label> labels;             // By level.
    std::vector<Buffer<NodeIndex>> lists;  // By label.
  };

  void load() {
    const NodeStore& store = context_.store;
    Buffer<Edge, NodeIndex> loaded(context_.budget, store.size(), false_edge);
    const auto moved = [&](Edge edge) {
      return loaded[edge.node()].complemented_if(edge.is_complemented());
    };
    Memo<3, Edge> known(context_.budget);
    const auto find_or_add = [&](Label label, Edge lo, Edge hi) {
      const NodeIndex fresh = now_.nodes.next_index();
      if (Stored::chained && !known.insert(words(label, lo, hi), Edge::to(fresh))) {
        return *known.find(words(label, lo, hi));
      }
      now_.lists[number(label)].push_back(now_.nodes.add({lo, hi, label, 0}));
      return Edge::to(fresh);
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
      now_.nodes.count_use(root = moved(root), 1);
      if (const LabelledNode& node = now_.nodes[root]; !root.is_leaf() && is_literal(node)) {
        ++literal_roots_[number(node.label)];
      }
    }
  }

  void copy_changes(const State& from, const std::vector<Variable>& from_order, State& to,
                    std::vector<Variable>& to_order) {
    to.nodes.copy(from.nodes);
    for (std::uint32_t level = number(changed_top_); level < number(changed_end_); ++level) {
      const std::uint32_t label = number(to.labels[level] = from.labels[level]);
      to.lists[label].copy(from.lists[label]);
      to_order[level] = from_order[level];
    }
    changed_top_ = past_any_level;
    changed_end_ = root_level;
    work_ += copying_work();
  }

  [[nodiscard]] Label label_at(Level level) const { return now_.labels[number(level)]; }
  [[nodiscard]] const Buffer<NodeIndex>& list_at(Level level) const {
    return now_.lists[number(label_at(level))];
  }
  static bool is_literal(const LabelledNode& node) {
    return node.lo.is_leaf() && node.hi.is_leaf();
  }

  Context& context_;
  Interactions interactions_;
  State now_;
  State saved_;
  PlainSwap<Rules> swap_;
  std::vector<Edge> roots_;
  std::vector<std::uint32_t> literal_roots_;  // By label: the roots that are just that variable.
  std::vector<Variable> saved_order_;
  Level changed_top_ = root_level;  // The levels on which the two states may differ.
  Level changed_end_;
};

}  // namespace chaindd::internal
