#pragma once

#include <array>

#include "reorder/level_graph.hpp"
#include "rules/step.hpp"

namespace chaindd::detail {

/// Swaps two adjacent levels, the *window*, on the chained form itself.
///
/// Every node keeps its function, so no parent needs to know. A node that looks at both variables
/// is read as four cofactors from below the window, and built again with the middle two exchanged.
/// Chains are cut and joined on the way, by the kind's own rules.
template <class Rules>
class LevelSwap {
 public:
  LevelSwap(Core& core, LevelGraph<Rules>& graph)
      : team_(core.team),
        graph_(graph),
        sinking_(core.budget),
        inside_(core.budget),
        entering_(core.budget),
        buckets_(core.budget) {}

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
    if constexpr (Rules::chained) {
      join_chains_above();
      graph_.drop_unused(upper_);
      graph_.drop_unused(lower_);
      if (reaches_below_) {
        graph_.drop_unused(lower_ + 1);
      }
    } else if (!inside_.empty()) {
      graph_.drop_unused(upper_);
    }
  }

 private:
  struct Job {
    std::uint32_t node;
    std::array<Cofactors, 2> quarters;  // By the new upper variable, then by the new lower one.
  };

  [[nodiscard]] const Cell& cell_of(Ref ref) const { return graph_[index_of(ref)]; }

  void read_window() {
    sinking_.clear();
    inside_.clear();
    entering_.clear();
    auto& uppers = graph_.starting_at(upper_);
    std::size_t kept = 0;
    for (const std::uint32_t node : uppers) {
      const Cell& cell = graph_[node];
      if (cell.bottom == upper_ && std::min(cell_of(cell.lo).top, cell_of(cell.hi).top) > lower_) {
        sinking_.push_back(node);
        continue;
      }
      uppers[kept++] = node;
      // A chain that covers the window and goes on is symmetric in it.
      if (cell.bottom <= lower_) {
        inside_.push_back(job_for(node));
      }
    }
    uppers.resize(kept);
    if constexpr (Rules::chained) {
      read_crossing_chains();
    }
  }

  void read_crossing_chains() {
    for (const std::uint32_t node : graph_.starting_at(lower_)) {
      if (graph_[node].bottom > lower_) {
        inside_.push_back(job_for(node));
      }
    }
    for (const Level bottom : {upper_, lower_}) {
      for (const std::uint32_t node : graph_.chains_ending_at(bottom)) {
        if (graph_[node].top < upper_) {
          entering_.push_back(job_for(node));
        }
      }
    }
  }

  [[gnu::always_inline]] Job job_for(std::uint32_t node) {
    const Cofactors halves = Rules::cofactors(graph_[node], ref_to(node), upper_);
    const Cofactors lo = Rules::cofactors(cell_of(halves.lo), halves.lo, lower_);
    const Cofactors hi = Rules::cofactors(cell_of(halves.hi), halves.hi, lower_);
    return {node, {{{whole(lo.lo), whole(hi.lo)}, {whole(lo.hi), whole(hi.hi)}}}};
  }

  // The part of a chain that lies below the window becomes a node.
  [[gnu::always_inline]] Ref whole(Ref ref) {
    return Rules::chained && cell_of(ref).top <= lower_ ? rest_of_chain(ref) : ref;
  }

  Ref rest_of_chain(Ref ref) {
    if (indexed_ != lower_ + 1) {
      index_level(lower_ + 1, graph_.starting_at(lower_).size());
    }
    Cell rest = cell_of(ref);
    rest.top = lower_ + 1;
    return find_or_add(rest) ^ negation_of(ref);
  }

  // Nodes that look at one variable of the two only change their level.
  void move_single_levels() {
    auto& lowers = graph_.starting_at(lower_);
    for (const std::uint32_t node : lowers) {
      if (!Rules::chained || graph_[node].bottom == lower_) {
        graph_.relabel(node, upper_);
      }
    }
    graph_.starting_at(upper_).append(lowers);
    std::swap(lowers, sinking_);
    for (const std::uint32_t node : lowers) {
      graph_.relabel(node, lower_);
      if constexpr (Rules::chained) {
        join_with_child(node);
      }
    }
  }

  void rebuild() {
    index_level(lower_, 2 * (inside_.size() + entering_.size()));
    for (const Job& job : inside_) {
      const Cofactors halves = halves_of(job);
      change(job.node, {upper_, upper_}, halves);
    }
    if (entering_.empty()) {
      return;
    }
    for (Job& job : entering_) {
      job.quarters[0] = halves_of(job);
    }
    index_level(upper_, entering_.size());
    for (const auto& [node, quarters] : entering_) {
      const Ref rest = make(upper_, quarters[0]);
      const Ref hi = Rules::cofactors(graph_[node], ref_to(node), upper_ - 1).hi;
      change(node, {graph_[node].top, upper_ - 1}, {rest, hi == ref_to(node) ? rest : hi});
    }
  }

  void join_chains_above() {
    if (upper_ == 0) {
      return;
    }
    for (const std::uint32_t node : graph_.starting_at(upper_ - 1)) {
      if (graph_[node].bottom == upper_ - 1) {
        join_with_child(node);
      }
    }
    // Backwards, since a chain that grows gives its place in the list to the last one.
    const auto& chains = graph_.chains_ending_at(upper_ - 1);
    for (std::size_t i = chains.size(); i-- > 0;) {
      join_with_child(chains[i]);
    }
  }

  void join_with_child(std::uint32_t node) {
    const Cell& cell = graph_[node];
    const Step step{cell.top, cell.bottom, Rules::zero_suppressed};
    if (Rules::combine(graph_, step, cell.lo, cell.hi).cell.bottom != cell.bottom) {
      change(node, step, {cell.lo, cell.hi});
    }
  }

  [[gnu::always_inline]] Cofactors halves_of(const Job& job) {
    const Ref lo = make(lower_, job.quarters[0]);
    return {lo, make(lower_, job.quarters[1])};
  }

  [[gnu::always_inline]] void change(std::uint32_t node, Step step, Cofactors children) {
    const Cell cell = Rules::combine(graph_, step, children.lo, children.hi).cell;
    reaches_below_ |= cell.bottom > lower_;
    graph_.change(node, cell);
  }

  [[gnu::always_inline]] Ref make(Level level, Cofactors children) {
    Draft draft = Rules::combine(graph_, {level, level}, children.lo, children.hi);
    draft.cell.bottom = Rules::bottom(draft.cell);
    return draft.is_cell ? find_or_add(draft.cell) ^ draft.ref : draft.ref;
  }

  // There is no lasting unique table: each swap hashes just the level that it adds to.
  void index_level(Level level, std::size_t additions) {
    const auto& nodes = graph_.starting_at(level);
    table_ = SlotTable::make(buckets_, nodes.size() + additions, graph_.number_limit() + additions,
                             team_);
    for (const std::uint32_t node : nodes) {
      table_.enter<false>(graph_[node].hash(), node);
    }
    indexed_ = level;
  }

  [[gnu::always_inline]] Ref find_or_add(const Cell& cell) {
    const std::uint32_t fresh = graph_.next_number();
    const std::uint32_t node = table_.find_or_enter<false>(
        cell.hash(), fresh, [&](std::uint32_t other) { return graph_[other] == cell; });
    if (node == fresh) {
      graph_.add(cell);
      reaches_below_ |= cell.bottom > lower_;
    }
    return ref_to(node);
  }

  Team& team_;
  LevelGraph<Rules>& graph_;
  Level upper_ = 0;
  Level lower_ = 0;
  Level indexed_ = 0;
  bool reaches_below_ = false;  // Whether nodes below the window may have lost their last use.
  Buffer<std::uint32_t> sinking_;
  Buffer<Job> inside_;    // Nodes that start in the window.
  Buffer<Job> entering_;  // Chains that start above it and end in it.
  Buffer<Bucket> buckets_;
  SlotTable table_;
};

}  // namespace chaindd::detail
