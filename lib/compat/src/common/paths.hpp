#pragma once

#include <algorithm>
#include <chaindd/chaindd.hpp>
#include <cstdlib>
#include <new>
#include <vector>

// What both layers read from the plain BDD of a function.
namespace chaindd::compat {

/// A value for each node of a function's BDD, from those of its children.
template <class Value>
class NodeValues {
 public:
  /// `combine(diagram, node, lo, hi)` gives a node's value.
  template <class Combine>
  NodeValues(const Function& f, Value zero, Value one, Combine combine)
      : diagram(detail::diagram_as_stored(
            f.manager().kind() == Kind::bdd_ce ? f : in_kind({&f, 1}, Kind::bdd).front())),
        zero_(zero),
        one_(one) {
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

/// The paths that end in a leaf, where a path to 0 counts as `per_zero`.
inline double count_paths(const Function& f, double per_zero) {
  const auto sum = [](auto&, auto&, double lo, double hi) { return lo + hi; };
  return NodeValues<double>(f, per_zero, 1, sum).of_root();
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
