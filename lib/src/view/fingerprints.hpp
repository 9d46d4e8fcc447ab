#pragma once

#include <cstdint>
#include <vector>

#include "store/context.hpp"

namespace chaindd::internal {

/// A number for each function that is the same in every kind: the probability that it is true, if
/// each variable is false with a random "probability" modulo a prime (Blum, Chandra and Wegman,
/// 1980). It also names the functions that have no stored node, such as the tail of a chain.
class Fingerprints {
 public:
  using Value = std::uint32_t;

  Fingerprints(const Context& context, std::uint32_t seed);

  /// Call it for a node after its children.
  void add(NodeIndex index);

  /// Of what `edge` says about the levels from `level` on. In a BDD kind, the edge's node must not
  /// start above that level.
  [[nodiscard]] Value of(Edge edge, Level level) const;
  /// Of the node's last decision alone, without the chain above it.
  [[nodiscard]] Value of_decision(NodeIndex index) const;

  static Value negation(Value value) { return (prime + 1 - value) % prime; }

 private:
  static constexpr std::uint64_t prime = (1U << 31U) - 1;

  /// That the variables on the levels first..end-1 are all false.
  [[nodiscard]] std::uint64_t all_false(Level first, Level end) const;
  [[nodiscard]] Level bottom_of(const Node& node) const;
  /// An OR chain from `first` to the node's bottom.
  [[nodiscard]] Value of_chain(const Node& node, Level first) const;

  Kind kind_;
  Nodes nodes_;
  std::vector<std::uint64_t> products_;  // all_false(root_level, level)
  std::vector<std::uint64_t> inverses_;  // Of those.
  std::vector<Value> values_;            // By node.
};

}  // namespace chaindd::internal
