#pragma once

#include "base/branchless.hpp"
#include "reorder/counted_nodes.hpp"

namespace chaindd::internal {

/// A variable, by the level at which it started.
using Label = Level;

struct LabelledNode {
  Edge lo;
  Edge hi;
  Label label;
  std::uint32_t uses;
};

/// Swaps two adjacent variables of a diagram without chains (Rudell, ICCAD 1993). A node of the
/// sinking variable *turns* if a child has the rising one: it keeps its function and takes the
/// rising label, and its two new children, its *halves*, get the sinking label.
///
/// Sifting spends nearly all its time here, on conditions that a processor cannot predict. So each
/// loop does one thing, and sorts nodes into lists instead of branching on them.
template <class Rules>
class PlainSwap {
 public:
  using Graph = CountedNodes<Rules, LabelledNode>;
  using List = Buffer<NodeIndex>;

  PlainSwap(Budget& budget, Graph& nodes)
      : nodes_(nodes),
        turning_(budget),
        chosen_(budget),
        halves_(budget),
        wanted_(budget),
        slots_(budget) {}

  /// Takes the lists of both variables' nodes, and returns about how many nodes it visited.
  std::size_t run(Label sinking, List& sunk, Label rising, List& risen) {
    const std::size_t scanned = sunk.size();
    partition(sunk, turning_, [&](const LabelledNode& node) {
      return (nodes_[node.lo].label == rising) | (nodes_[node.hi].label == rising);
    });
    if (turning_.empty()) {
      return scanned;
    }
    const std::size_t work = scanned + sunk.size() + risen.size() + 4 * turning_.size();
    want_halves(rising);
    find_or_add_halves(sinking, sunk);
    const Half* half = halves_.data();
    for (const NodeIndex index : turning_) {
      nodes_.set_children(index, edge_of(half[0]), edge_of(half[1]));
      nodes_[index].label = rising;
      half += 2;
    }
    partition(risen, chosen_, [](const LabelledNode& node) { return node.uses == 0; });
    for (const NodeIndex index : chosen_) {
      nodes_.remove(index);
    }
    risen.append(turning_);
    return work;
  }

  /// To the rules, the variable is on the root level and all others are below it.
  [[nodiscard, gnu::always_inline]] Cofactors cofactors(Edge edge, Label label) const {
    const LabelledNode& node = nodes_[edge];
    const Level level = root_level + (node.label == label ? 0 : 1);
    return Rules::cofactors({node.lo, node.hi, level, level}, edge, root_level);
  }

 private:
  // A distinct node that some half needs. Position 0 stands for none, and has the leaf's index.
  struct Wanted {
    Operands<2> children;
    NodeIndex index;
  };

  struct Half {
    std::uint32_t position;  // In wanted_.
    Edge edge;               // All of the half if it needs no node, and else just its complement.
  };

  // Without chains, the rules need no child's contents.
  struct NoChildren {
    const Node& operator[](Edge /*edge*/) const { return filler_node; }
  };

  // Moves the nodes for which `is_taken` holds from `list` to `taken`.
  template <class Predicate>
  void partition(List& list, List& taken, Predicate is_taken) const {
    taken.resize(list.size());
    NodeIndex* kept_end = list.begin();
    NodeIndex* taken_end = taken.begin();
    for (const NodeIndex index : list) {
      const std::size_t takes = is_taken(nodes_[index]) ? 1 : 0;
      *kept_end = *taken_end = index;
      kept_end += 1 - takes;
      taken_end += takes;
    }
    list.resize(kept_end - list.begin());
    taken.resize(taken_end - taken.begin());
  }

  // Regroups the four cofactors of each turning node, and merges the equal halves.
  void want_halves(Label rising) {
    halves_.resize(2 * turning_.size());
    wanted_.resize(halves_.size() + 1);
    wanted_[0] = {{false_edge, false_edge}, leaf_index};
    slots_.assign(tuned::slots_per_half * halves_.size(), 0);
    Half* half = halves_.data();
    std::uint32_t fresh = 1;
    const auto want = [&](Edge lo, Edge hi) __attribute__((always_inline)) {
      Reduced reduced = Rules::combine(NoChildren{}, {root_level, root_level}, lo, hi);
      Operands<2> children{reduced.node.lo, reduced.node.hi};
      std::uint32_t& slot = slot_for(children);
      const bool is_new = reduced.is_node & (slot == 0);
      wanted_[fresh] = {children, leaf_index};
      slot |= only_if(is_new, fresh);
      fresh += is_new ? 1 : 0;
      *half++ = {only_if(reduced.is_node, slot), reduced.edge};
    };
    for (const NodeIndex index : turning_) {
      Cofactors lo = cofactors(nodes_[index].lo, rising);
      Cofactors hi = cofactors(nodes_[index].hi, rising);
      want(lo.lo, hi.lo);
      want(lo.hi, hi.hi);
    }
    wanted_.resize(fresh);
  }

  // There is no lasting unique table: the few halves are hashed, and the old nodes looked up there.
  void find_or_add_halves(Label sinking, List& sunk) {
    for (const NodeIndex index : sunk) {
      wanted_[slot_for({nodes_[index].lo, nodes_[index].hi})].index = index;
    }
    wanted_[0].index = leaf_index;
    for (Wanted& wanted : std::span(wanted_).subspan(1)) {
      if (wanted.index == leaf_index) {
        wanted.index = nodes_.add({wanted.children[0], wanted.children[1], sinking, 0});
        sunk.push_back(wanted.index);
      }
    }
  }

  // The slot that holds these children, or else the empty one where they belong.
  [[gnu::always_inline]] std::uint32_t& slot_for(Operands<2> children) const {
    std::uint32_t* slot = &slots_[scale_hash(quick_hash(children), slots_.size())];
    while (opaque((*slot != 0) & !same_words(wanted_[*slot].children, children)))
      [[unlikely]] { slot = slot + 1 == slots_.end() ? slots_.begin() : slot + 1; }
    return *slot;
  }

  [[nodiscard]] Edge edge_of(Half half) const {
    return std::bit_cast<Edge>(word_of(Edge::to(wanted_[half.position].index)) |
                               word_of(half.edge));
  }

  Graph& nodes_;
  List turning_;
  List chosen_;
  Buffer<Half> halves_;  // Two for each turning node.
  Buffer<Wanted> wanted_;
  Buffer<std::uint32_t> slots_;  // A hash table of positions in wanted_.
};

}  // namespace chaindd::internal
