#pragma once

#include <array>

#include "reorder/chain_graph.hpp"
#include "rules/step.hpp"

namespace chaindd::internal {

/// Swaps two adjacent levels, the *window*, on the chained form itself.
///
/// Every node keeps its function, so no parent needs to know. A node that looks at both variables
/// is read as four cofactors from below the window, and built again with the middle two exchanged.
/// Chains are cut and joined on the way, by the kind's own rules.
template <class Rules>
class ChainSwap {
 public:
  ChainSwap(Context& context, ChainGraph<Rules>& graph)
      : pool_(context.pool),
        graph_(graph),
        sinking_(context.budget),
        inside_(context.budget),
        entering_(context.budget),
        buckets_(context.budget) {}

  void run(Level upper) {
    upper_ = upper;
    lower_ = upper + 1;
    indexed_ = upper;
    reaches_below_ = false;
    read_window();
    move_single_levels();
    if (!inside_.empty() || !entering_.empty()) {
      rebuild();
    }
    join_chains_above();
    graph_.drop_unused(upper_);
    graph_.drop_unused(lower_);
    if (reaches_below_) {
      graph_.drop_unused(lower_ + 1);
    }
  }

 private:
  struct Job {
    NodeIndex index;
    std::array<Cofactors, 2> quarters;  // By the new upper variable, then by the new lower one.
  };

  void read_window() {
    sinking_.clear();
    inside_.clear();
    entering_.clear();
    auto& uppers = graph_.starting_at(upper_);
    std::size_t kept = 0;
    for (const NodeIndex index : uppers) {
      const Node& node = graph_[index];
      if (node.bottom == upper_ && std::min(graph_[node.lo].top, graph_[node.hi].top) > lower_) {
        sinking_.push_back(index);
        continue;
      }
      uppers[kept++] = index;
      // A chain that covers the window and goes on is symmetric in it.
      if (node.bottom <= lower_) {
        inside_.push_back(job_for(index));
      }
    }
    uppers.resize(kept);
    read_crossing_chains();
  }

  void read_crossing_chains() {
    for (const NodeIndex index : graph_.starting_at(lower_)) {
      if (graph_[index].bottom > lower_) {
        inside_.push_back(job_for(index));
      }
    }
    for (const Level bottom : {upper_, lower_}) {
      for (const NodeIndex index : graph_.chains_ending_at(bottom)) {
        if (graph_[index].top < upper_) {
          entering_.push_back(job_for(index));
        }
      }
    }
  }

  [[gnu::always_inline]] Job job_for(NodeIndex index) {
    Cofactors halves = Rules::cofactors(graph_[index], Edge::to(index), upper_);
    Cofactors lo = Rules::cofactors(graph_[halves.lo], halves.lo, lower_);
    Cofactors hi = Rules::cofactors(graph_[halves.hi], halves.hi, lower_);
    return {index, {{{whole(lo.lo), whole(hi.lo)}, {whole(lo.hi), whole(hi.hi)}}}};
  }

  // The part of a chain that lies below the window becomes a node.
  [[gnu::always_inline]] Edge whole(Edge edge) {
    return graph_[edge].top <= lower_ ? rest_of_chain(edge) : edge;
  }

  Edge rest_of_chain(Edge edge) {
    if (indexed_ != lower_ + 1) {
      index_level(lower_ + 1, graph_.starting_at(lower_).size());
    }
    Node rest = graph_[edge];
    rest.top = lower_ + 1;
    return find_or_add(rest).complemented_if(edge.is_complemented());
  }

  // Nodes that look at one variable of the two only change their level.
  void move_single_levels() {
    auto& lowers = graph_.starting_at(lower_);
    for (const NodeIndex index : lowers) {
      if (graph_[index].bottom == lower_) {
        graph_.relabel(index, upper_);
      }
    }
    graph_.starting_at(upper_).append(lowers);
    std::swap(lowers, sinking_);
    for (const NodeIndex index : lowers) {
      graph_.relabel(index, lower_);
      join_with_child(index);
    }
  }

  void rebuild() {
    index_level(lower_, 2 * (inside_.size() + entering_.size()));
    for (const Job& job : inside_) {
      Cofactors halves = halves_of(job);
      change(job.index, {upper_, upper_}, halves);
    }
    if (entering_.empty()) {
      return;
    }
    for (Job& job : entering_) {
      job.quarters[0] = halves_of(job);
    }
    index_level(upper_, entering_.size());
    for (const auto& [index, quarters] : entering_) {
      const Edge rest = make(upper_, quarters[0]);
      const Edge hi = Rules::cofactors(graph_[index], Edge::to(index), upper_ - 1).hi;
      change(index, {graph_[index].top, upper_ - 1}, {rest, hi == Edge::to(index) ? rest : hi});
    }
  }

  void join_chains_above() {
    if (upper_ == root_level) {
      return;
    }
    for (const NodeIndex index : graph_.starting_at(upper_ - 1)) {
      if (graph_[index].bottom == upper_ - 1) {
        join_with_child(index);
      }
    }
    // Backwards, since a chain that grows gives its position in the list to the last one.
    const auto& chains = graph_.chains_ending_at(upper_ - 1);
    for (std::size_t i = chains.size(); i-- > 0;) {
      join_with_child(chains[i]);
    }
  }

  void join_with_child(NodeIndex index) {
    const Node& node = graph_[index];
    const Step step{node.top, node.bottom, Rules::zero_suppressed};
    if (Rules::combine(graph_, step, node.lo, node.hi).node.bottom != node.bottom) {
      change(index, step, {node.lo, node.hi});
    }
  }

  [[gnu::always_inline]] Cofactors halves_of(const Job& job) {
    const Edge lo = make(lower_, job.quarters[0]);
    return {lo, make(lower_, job.quarters[1])};
  }

  [[gnu::always_inline]] void change(NodeIndex index, Step step, Cofactors children) {
    const Node node = Rules::combine(graph_, step, children.lo, children.hi).node;
    reaches_below_ |= node.bottom > lower_;
    graph_.change(index, node);
  }

  [[gnu::always_inline]] Edge make(Level level, Cofactors children) {
    Reduced reduced = Rules::combine(graph_, {level, level}, children.lo, children.hi);
    return reduced.is_node
               ? find_or_add(reduced.node).complemented_if(reduced.edge.is_complemented())
               : reduced.edge;
  }

  // There is no lasting unique table: each swap hashes just the level that it adds to.
  void index_level(Level level, std::size_t additions) {
    const auto& nodes = graph_.starting_at(level);
    table_ = SlotTable::make(buckets_, nodes.size() + additions,
                             graph_.nodes().index_limit() + additions, pool_);
    for (const NodeIndex index : nodes) {
      table_.enter<false>(graph_[index].hash(), index);
    }
    indexed_ = level;
  }

  [[gnu::always_inline]] Edge find_or_add(const Node& node) {
    const NodeIndex fresh = graph_.nodes().next_index();
    const NodeIndex index = table_.find_or_enter<false>(
        node.hash(), fresh, [&](NodeIndex other) { return graph_[other] == node; });
    if (index == fresh) {
      graph_.add(node);
      reaches_below_ |= node.bottom > lower_;
    }
    return Edge::to(index);
  }

  ThreadPool& pool_;
  ChainGraph<Rules>& graph_;
  Level upper_ = root_level;
  Level lower_ = root_level;
  Level indexed_ = root_level;
  bool reaches_below_ = false;  // Whether nodes below the window may have lost their last use.
  Buffer<NodeIndex> sinking_;
  Buffer<Job> inside_;    // Nodes that start in the window.
  Buffer<Job> entering_;  // Chains that start above it and end in it.
  Buffer<Bucket> buckets_;
  SlotTable table_;
};

}  // namespace chaindd::internal
