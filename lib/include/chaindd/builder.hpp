#pragma once

#include <chaindd/diagram.hpp>
#include <cstddef>
#include <vector>

namespace chaindd {

/// Describes a diagram bottom-up, for Manager::import() into a manager of any kind. The builder's
/// own kind says how its nodes and skipped levels are read. Nodes need not be reduced or distinct.
/// A call that breaks the order or the rules of that kind throws UsageError and changes nothing.
class Builder {
 public:
  Builder(Kind kind, std::size_t variables);
  /// `order` has each of the variables 0..n-1 once, top first.
  Builder(Kind kind, const std::vector<Variable>& order);

  [[nodiscard]] Edge leaf(bool value) const;
  Edge node(Level level, Edge lo, Edge hi) { return chain(level, level, lo, hi); }
  Edge chain(Level top, Level bottom, Edge lo, Edge hi);

  /// Hands over the nodes and leaves the builder without any.
  [[nodiscard]] Diagram finish(std::vector<Edge> roots);

 private:
  [[nodiscard]] Edge checked(Edge edge) const;

  Diagram diagram_;
};

}  // namespace chaindd
