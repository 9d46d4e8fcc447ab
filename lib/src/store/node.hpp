#pragma once

#include <cstddef>
#include <cstdint>

#include "base/branchless.hpp"
#include "base/hash.hpp"
#include "base/numbers.hpp"

namespace chaindd::internal {

/// Keeps the top bit of an Edge free, for apply to tell it from an unfinished result.
inline constexpr std::size_t max_nodes = std::size_t{1} << 30U;

/// Points at a stored node, and may complement it. Node 0 is the only leaf: the plain edge to it is
/// false and the complemented one true, in every kind. Only the kinds with complement edges
/// complement other nodes.
class Edge {
 public:
  Edge() = default;
  static constexpr Edge to(NodeIndex node) { return Edge(number(node) << 1U); }

  [[nodiscard]] constexpr NodeIndex node() const { return NodeIndex{bits_ >> 1U}; }
  [[nodiscard]] constexpr bool is_leaf() const { return bits_ < 2; }
  [[nodiscard]] constexpr bool is_complemented() const { return (bits_ & 1U) != 0; }
  /// The same edge without a complement.
  [[nodiscard]] constexpr Edge regular() const { return Edge(bits_ & ~1U); }
  [[nodiscard]] constexpr Edge complemented_if(bool condition) const {
    return Edge(bits_ ^ static_cast<std::uint32_t>(condition));
  }
  constexpr Edge operator~() const { return complemented_if(true); }

  friend constexpr bool operator==(Edge, Edge) = default;
  /// Older nodes first, so false and true come before all others.
  friend constexpr bool operator<(Edge a, Edge b) { return a.bits_ < b.bits_; }

 private:
  explicit constexpr Edge(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_;
};

inline constexpr Edge false_edge = Edge::to(leaf_index);
inline constexpr Edge true_edge = ~false_edge;

/// The paper's node over the levels top..bottom. The leaf's are those below the last variable.
struct alignas(16) Node {
  Edge lo;
  Edge hi;
  Level top;
  Level bottom;

  [[nodiscard]] Words<4> key() const { return words(lo, hi, top, bottom); }
  [[nodiscard]] std::uint64_t hash() const { return hash_words(key()); }
  [[nodiscard]] NodeIndex younger_child() const { return choose(hi < lo, lo, hi).node(); }
  /// Whether this is a ZDD's don't-care, and at `index` would lie right after its child. Such a
  /// node is looked for there, and so need not enter the unique table.
  [[nodiscard]] bool continues_run(NodeIndex index) const {
    return (lo == hi) & (lo.node() + 1 == index);
  }
  [[nodiscard]] bool is_filler() const { return (lo == false_edge) & (hi == false_edge); }

  [[gnu::always_inline]] friend bool operator==(const Node& a, const Node& b) {
    return same_words(a.key(), b.key());
  }
};

/// Fills what a thread reserved in the store and did not use. No kind has such a node.
inline constexpr Node filler_node{false_edge, false_edge, root_level, root_level};

/// Reads the stored nodes, until the next one is added. A loop keeps it in a register.
class Nodes {
 public:
  explicit Nodes(const Node* leaf) : leaf_(leaf) {}

  const Node& operator[](NodeIndex index) const { return leaf_[number(index)]; }
  const Node& operator[](Edge edge) const { return (*this)[edge.node()]; }
  void prefetch(Edge edge) const { __builtin_prefetch(&(*this)[edge]); }
  [[nodiscard]] Level leaf_level() const { return leaf_->top; }

  /// The invariant that every walk relies on: both children lie below the node's own levels.
  [[nodiscard]] bool is_ordered(const Node& node) const {
    return node.top <= node.bottom && node.top < (*this)[node.lo].top &&
           node.top < (*this)[node.hi].top && node.bottom < leaf_level();
  }

 private:
  const Node* leaf_;
};

}  // namespace chaindd::internal
