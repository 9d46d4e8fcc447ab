/// \file
/// Read access to nodes and edges.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/kind.hpp>
#include <chaindd/variable.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace chaindd {

namespace internal {
struct Snapshot;
}

/// Points at a leaf or at a node of one Diagram or Builder. With complement edges there is only
/// leaf 1, and false is a complemented edge to it.
class Edge {
 public:
  /// The edge to leaf 0.
  constexpr Edge() = default;
  /// The edge to a leaf.
  static constexpr Edge leaf(bool value) { return Edge(value ? 2U : 0U); }
  /// The edge to the node at this position in Diagram::nodes().
  static constexpr Edge node(std::size_t index) {
    return Edge(static_cast<std::uint32_t>(index + 2) << 1U);
  }

  /// Whether it points at a leaf and not at a node.
  [[nodiscard]] constexpr bool is_leaf() const { return bits_ < 4; }
  /// Whether it negates what it points at.
  [[nodiscard]] constexpr bool is_complemented() const { return (bits_ & 1U) != 0; }
  /// The label of the leaf that it points at, before any complement.
  [[nodiscard]] constexpr bool leaf_value() const { return (bits_ & 2U) != 0; }
  /// The position in Diagram::nodes() of the node that it points at.
  [[nodiscard]] constexpr std::size_t index() const { return (bits_ >> 1U) - 2; }

  /// The same edge with its complement toggled.
  constexpr Edge operator~() const { return Edge(bits_ ^ 1U); }
  /// Whether target and complement are the same.
  friend constexpr bool operator==(Edge, Edge) = default;

 private:
  explicit constexpr Edge(std::uint32_t bits) : bits_(bits) {}

  std::uint32_t bits_ = 0;
};

/// The paper's node over levels top..bottom, here from 0. In a CBDD it takes `hi` if any of those
/// variables is 1. In a CZDD only the variable at `bottom` decides, and the others are free.
struct Node {
  Level top = 0;     ///< The first level of the chain.
  Level bottom = 0;  ///< Its last; equal to `top` in a plain node.
  Edge lo;           ///< The branch for 0.
  Edge hi;           ///< The branch for 1.

  /// Compares every member.
  friend bool operator==(const Node&, const Node&) = default;
};

/// A read-only copy of the nodes of some functions, untouched by whatever their manager does later.
class Diagram {
 public:
  /// Nodes are listed as a depth-first walk leaves them, lo before hi, so the same functions in the
  /// same kind and order give equal diagrams.
  explicit Diagram(const Function& f);
  /// Takes at least one function, all of one manager.
  explicit Diagram(std::span<const Function> functions);

  /// The kind, which says how nodes and skipped levels are read.
  [[nodiscard]] Kind kind() const { return kind_; }
  /// The number of variables, and so of levels.
  [[nodiscard]] std::size_t variable_count() const { return variable_count_; }
  /// The variable that this level tests.
  [[nodiscard]] Variable variable_at(Level level) const;

  /// The decision nodes, children before parents.
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  /// One edge per function, in the order given.
  [[nodiscard]] const std::vector<Edge>& roots() const { return roots_; }

  /// The top level of what the edge points at; variable_count() for a leaf.
  [[nodiscard]] Level top(Edge edge) const {
    return edge.is_leaf() ? variable_count_ : nodes_[edge.index()].top;
  }

  /// Whether kind, order, nodes and roots are the same.
  bool operator==(const Diagram& other) const;

 private:
  friend class Builder;
  friend struct internal::Snapshot;
  Diagram() = default;

  Kind kind_ = Kind::bdd;
  Level variable_count_ = 0;
  std::shared_ptr<const std::vector<Variable>> order_;  // See internal::SharedOrder.
  std::vector<Node> nodes_;
  std::vector<Edge> roots_;
};

}  // namespace chaindd
