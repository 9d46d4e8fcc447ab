/// \file
/// Diagrams described node by node.
#pragma once

#include <chaindd/diagram.hpp>
#include <cstddef>
#include <initializer_list>
#include <vector>

namespace chaindd {

/// Describes a diagram bottom-up, for Manager::import() into a manager of any kind. The builder's
/// own kind says how its nodes and skipped levels are read. Nodes need not be reduced or distinct.
/// A call that breaks the order or the rules of that kind throws UsageError and changes nothing.
class Builder {
 public:
  /// Orders the variables by number.
  Builder(Kind kind, std::size_t variables);
  /// `order` has each of the variables 0..n-1 once, top first.
  Builder(Kind kind, const std::vector<Variable>& order);
  /// The same, so that `{0}` is an order.
  Builder(Kind kind, std::initializer_list<Variable> order);
  /// Takes the variables and the present order of a manager, in constant time.
  Builder(Kind kind, const Manager& manager);

  /// The edge to a constant, complemented where the kind has only leaf 1.
  [[nodiscard]] Edge leaf(bool value) const;
  /// A node at one level. Its children lie below that level.
  Edge node(Level level, Edge lo, Edge hi) { return chain(level, level, lo, hi); }
  /// A node over the levels `top` to `bottom`, as Node reads them.
  Edge chain(Level top, Level bottom, Edge lo, Edge hi);

  /// Hands over the nodes and leaves the builder without any.
  [[nodiscard]] Diagram finish(std::vector<Edge> roots);

 private:
  [[nodiscard]] Edge checked(Edge edge) const;

  Diagram diagram_;
};

}  // namespace chaindd
