#pragma once

#include <algorithm>
#include <bit>
#include <chaindd/detail/mix.hpp>
#include <chaindd/successors.hpp>
#include <cstdint>
#include <optional>
#include <vector>

namespace chaindd::detail {

/// The nodes of one successor, each stored once, and the step that reduces a pair of cofactors.
class SuccessorRules {
 public:
  SuccessorRules(Successor kind, Level levels) : kind_(kind), levels_(levels) {}

  /// The edge of the function that is `lo` or `hi` by the variable at `level`.
  LabelledEdge step(Level level, LabelledEdge lo, LabelledEdge hi) {
    if (kind_ == Successor::tbdd) {
      return tagged_step(level, lo, hi);
    }
    if (kind_ == Successor::rexbdd) {
      if (grows_into_all(level, lo, hi, Rule::any_low, Rule::all_low)) {
        return {lo.target, 0, Rule::all_low, lo.value};
      }
      if (grows_into_all(level, hi, lo, Rule::any_high, Rule::all_high)) {
        return {hi.target, 0, Rule::all_high, hi.value};
      }
    }
    if (lo == hi && lo.rule == Rule::never) {
      return lo;
    }
    if (grows_into_any(level, hi, lo, Rule::any_low)) {
      return {hi.target, 0, Rule::any_low, lo.target.leaf_value()};
    }
    if (grows_into_any(level, lo, hi, Rule::any_high)) {
      return {lo.target, 0, Rule::any_high, hi.target.leaf_value()};
    }
    return {keep({level, lo, hi})};
  }

  [[nodiscard]] std::optional<std::size_t> find(const LabelledNode& node) const {
    const std::uint32_t entry = slots_[slot_for(node)];
    return entry == 0 ? std::nullopt : std::optional<std::size_t>(entry - 1);
  }

  [[nodiscard]] const std::vector<LabelledNode>& nodes() const { return nodes_; }
  std::vector<LabelledNode> take_nodes() && { return std::move(nodes_); }

  [[nodiscard]] std::size_t bytes() const {
    return nodes_.capacity() * sizeof(LabelledNode) + slots_.size() * sizeof(std::uint32_t);
  }

 private:
  using Rule = LabelledEdge::Rule;

  [[nodiscard]] Level level_of(LabelledEdge edge) const {
    return edge.target.is_leaf() ? levels_ : nodes_[edge.target.index()].level;
  }

  LabelledEdge tagged_step(Level level, LabelledEdge lo, LabelledEdge hi) {
    if (lo == hi) {
      return lo;
    }
    if (hi != LabelledEdge()) {
      return {keep({level, lo, hi})};
    }
    if (level_of(lo) - lo.zeros == level + 1) {
      ++lo.zeros;
      return lo;
    }
    // A tag cannot say "zeros above free variables", so a node must end the free ones.
    return {keep({level + 1, lo, lo}), 1};
  }

  [[nodiscard]] bool grows_into_any(Level level, LabelledEdge edge, LabelledEdge sibling,
                                    Rule any) const {
    const bool value = sibling.target.leaf_value();
    return sibling.target.is_leaf() && sibling.rule == Rule::never &&
           (!value || kind_ == Successor::rexbdd) &&
           ((edge.rule == any && edge.value == value) || level_of(edge) == level + 1);
  }

  [[nodiscard]] bool grows_into_all(Level level, LabelledEdge edge, LabelledEdge sibling, Rule any,
                                    Rule all) const {
    return sibling.rule == Rule::never && edge.target == sibling.target &&
           (edge.rule == all || (edge.rule == any && level_of(edge) == level + 2));
  }

  Edge keep(const LabelledNode& node) {
    if (2 * nodes_.size() >= slots_.size()) {
      slots_.assign(2 * slots_.size(), 0);
      for (std::uint32_t index = 0; index < nodes_.size(); ++index) {
        slots_[slot_for(nodes_[index])] = index + 1;
      }
    }
    std::uint32_t& entry = slots_[slot_for(node)];
    if (entry == 0) {
      nodes_.push_back(node);
      entry = static_cast<std::uint32_t>(nodes_.size());
    }
    return Edge::node(entry - 1);
  }

  static std::uint64_t mixed(std::uint64_t hash, LabelledEdge edge) {
    const std::uint64_t label = std::uint64_t{edge.zeros} << 4U |
                                static_cast<unsigned>(edge.rule) << 1U | (edge.value ? 1U : 0U);
    return mix(hash, label << 32U | std::bit_cast<std::uint32_t>(edge.target));
  }

  /// The slot that holds the node, or else the empty one where it belongs.
  [[nodiscard]] std::size_t slot_for(const LabelledNode& node) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = mixed(mixed(mix(0, node.level), node.lo), node.hi) & mask;
    while (slots_[slot] != 0 && nodes_[slots_[slot] - 1] != node) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  Successor kind_;
  Level levels_;
  std::vector<LabelledNode> nodes_;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(32);  // A node's index plus 1.
};

}  // namespace chaindd::detail
