#pragma once

#include <chaindd/detail/block.hpp>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/level_run.hpp>
#include <chaindd/manager.hpp>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <utility>
#include <vector>

namespace chaindd::detail {

/// Like Diagram(f) and several times quicker, but its nodes are in no fixed order beyond children
/// before parents.
Diagram diagram_as_stored(const Function& f);

/// Numbers the nodes, and with complement edges also their negations.
inline std::size_t signed_index(const Diagram& diagram, Edge edge) {
  return has_complement_edges(diagram.kind()) ? 2 * edge.index() + (edge.is_complemented() ? 1 : 0)
                                              : edge.index();
}

/// How often a fold needs the value of each node, by signed_index().
std::vector<std::uint32_t> count_uses(const Diagram& diagram);

enum class Keep : std::uint8_t { until_last_use, for_ever };

/// Folds each node of a diagram with one root, children first.
template <class Folder>
class Evaluator {
 public:
  using Value = decltype(std::declval<Folder&>().leaf(true));

  Evaluator(const Diagram& diagram, Folder& visitor, Keep keep, const Manager& manager)
      : diagram_(diagram),
        visitor_(visitor),
        keep_(keep),
        memory_(manager),
        slots_(count_uses(diagram)) {
    memory_.add(diagram.nodes().size() * sizeof(Node) + slots_.size() * sizeof(slots_[0]));
    constexpr std::size_t nodes_between_checks = 256;
    for (std::size_t index = 0; index < diagram.nodes().size(); ++index) {
      if (index % nodes_between_checks == 0) {
        checkpoint(manager);
      }
      evaluate_if_used(Edge::node(index));
      if (has_complement_edges(diagram.kind())) {
        evaluate_if_used(~Edge::node(index));
      }
    }
  }

  /// Takes at most three blocks to reach a stored value.
  Value at(Place place) {
    if (place.is_zero()) {
      return visitor_.leaf(false);
    }
    if (place.level != diagram_.top(place.edge)) {
      return across(block_at(diagram_, place));
    }
    return place.edge.is_leaf() ? visitor_.leaf(true) : take(place.edge);
  }

 private:
  struct Entry {
    Value value;
    std::uint32_t uses;
  };

  Value across(const Block& block) {
    const auto prefixed = [&](LevelRun::Values values, Place below) -> Value {
      return visitor_.prefix(LevelRun{block.first, block.end, values}, at(below));
    };
    if (block.lo == block.hi) {
      return prefixed(LevelRun::Values::any, block.lo);
    }
    if (block.lo.is_zero()) {
      return prefixed(LevelRun::Values::some_one, block.hi);
    }
    Value lo = prefixed(LevelRun::Values::zeros, block.lo);
    if (block.hi.is_zero()) {
      return lo;
    }
    return visitor_.merge(std::move(lo), prefixed(LevelRun::Values::some_one, block.hi));
  }

  void evaluate_if_used(Edge edge) {
    std::uint32_t& slot = slots_[signed_index(diagram_, edge)];
    if (slot == 0) {
      return;
    }
    Entry entry{across(block_at(diagram_, {edge, diagram_.top(edge)})), slot};
    memory_.add(bytes_of(entry.value));
    if (vacant_.empty()) {
      slot = static_cast<std::uint32_t>(entries_.size());
      entries_.push_back(std::move(entry));
    } else {
      slot = vacant_.back();
      vacant_.pop_back();
      entries_[slot] = std::move(entry);
    }
  }

  Value take(Edge edge) {
    const std::uint32_t slot = slots_[signed_index(diagram_, edge)];
    Entry& entry = entries_[slot];
    if (keep_ == Keep::for_ever || --entry.uses > 0) {
      return entry.value;
    }
    memory_.remove(bytes_of(entry.value));
    vacant_.push_back(slot);
    return std::move(entry.value);
  }

  const Diagram& diagram_;
  Folder& visitor_;
  Keep keep_;
  QueryMemory memory_;
  std::vector<std::uint32_t> slots_;  // A node's uses until it is evaluated, then its entry.
  std::deque<Entry> entries_;
  std::vector<std::uint32_t> vacant_;
};

}  // namespace chaindd::detail
