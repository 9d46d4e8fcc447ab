#pragma once

#include <algorithm>
#include <chaindd/chaindd.hpp>
#include <cstdlib>
#include <new>
#include <set>
#include <vector>

// What both layers read from the nodes of a function.
namespace chaindd::compat {

/// A value for each node of a diagram with one root, from those of its children.
template <class Value>
class NodeValues {
 public:
  /// `combine(diagram, node, lo, hi)` gives a node's value.
  template <class Combine>
  NodeValues(Diagram its_diagram, Value zero, Value one, Combine combine)
      : diagram(std::move(its_diagram)), zero_(zero), one_(one) {
    for (const Node& node : diagram.nodes()) {
      values_.push_back(combine(diagram, node, of(node.lo), of(node.hi)));
      if (has_complement_edges(diagram.kind())) {
        values_.push_back(combine(diagram, node, of(~node.lo), of(~node.hi)));
      }
    }
  }

  [[nodiscard]] Value of(Edge edge) const {
    if (edge.is_leaf()) {
      return edge.leaf_value() != edge.is_complemented() ? one_ : zero_;
    }
    return values_[detail::signed_index(diagram, edge)];
  }
  [[nodiscard]] Value of_root() const { return of(diagram.roots().front()); }

  const Diagram diagram;

 private:
  Value zero_;
  Value one_;
  std::vector<Value> values_;
};

/// Those that its nodes test, ascending.
inline Set variables_in(const Diagram& diagram) {
  std::set<Variable> variables;
  for (const Node& node : diagram.nodes()) {
    variables.insert(diagram.variable_at(node.top));
  }
  return {variables.begin(), variables.end()};
}

inline Cube top_first(const Manager& manager, Cube cube) {
  std::ranges::sort(cube, {}, [&](Literal literal) { return manager.level_of(literal.variable); });
  return cube;
}

/// An array that the program frees.
template <class Item, class Items>
Item* malloc_copy(const Items& items) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): the items may be pointers.
  auto* const copy = static_cast<Item*>(std::calloc(items.size() + 1, sizeof(Item)));
  if (copy == nullptr) {
    throw std::bad_alloc();
  }
  std::copy(items.begin(), items.end(), copy);
  return copy;
}

}  // namespace chaindd::compat
