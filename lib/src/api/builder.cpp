#include <chaindd/builder.hpp>
#include <chaindd/errors.hpp>
#include <string>

#include "api/access.hpp"

namespace chaindd {

Builder::Builder(Kind kind, std::size_t variables) {
  diagram_.kind_ = kind;
  diagram_.variable_count_ = number(internal::checked_leaf_level(variables));
}

Builder::Builder(Kind kind, const std::vector<Variable>& order) : Builder(kind, order.size()) {
  internal::check_order(order, order.size());
  diagram_.order_ = internal::Variables::Order(order).shared();
}

// A lone number other than 0 is no order, so it counts the variables.
Builder::Builder(Kind kind, std::initializer_list<Variable> order)
    : Builder(order.size() == 1 && *order.begin() != 0 ? Builder(kind, *order.begin())
                                                       : Builder(kind, std::vector(order))) {}

Builder::Builder(Kind kind, const Manager& manager) : Builder(kind, manager.variable_count()) {
  diagram_.order_ = internal::Access::engine(manager).variables.shared_order();
}

Edge Builder::leaf(bool value) const { return checked(Edge::leaf(value)); }

Edge Builder::chain(Level top, Level bottom, Edge lo, Edge hi) {
  const Node node{top, bottom, checked(lo), checked(hi)};
  const auto refuse = [&](const std::string& cause) {
    throw UsageError("a node on levels " + std::to_string(top) + " to " + std::to_string(bottom) +
                     " " + cause);
  };
  if (top > bottom) {
    refuse("has its top below its bottom");
  }
  if (bottom >= diagram_.variable_count_) {
    refuse("lies outside the " + std::to_string(diagram_.variable_count_) + " levels");
  }
  if (top != bottom && !is_chained(diagram_.kind_)) {
    refuse("is a chain, which a " + std::string(to_string(diagram_.kind_)) + " cannot have");
  }
  if (const Level child = std::min(diagram_.top(node.lo), diagram_.top(node.hi)); child <= bottom) {
    refuse("has a child on level " + std::to_string(child) + ", which is not below it");
  }
  if (diagram_.nodes_.size() + 1 >= internal::max_nodes) {
    throw MemoryLimitError("a diagram cannot have more than 2^30 nodes");
  }
  diagram_.nodes_.push_back(node);
  return Edge::node(diagram_.nodes_.size() - 1);
}

Diagram Builder::finish(std::vector<Edge> roots) {
  for (Edge& root : roots) {
    root = checked(root);
  }
  Diagram result;
  result.order_ = diagram_.order_;
  result.kind_ = diagram_.kind_;
  result.variable_count_ = diagram_.variable_count_;
  result.nodes_ = std::exchange(diagram_.nodes_, {});
  result.roots_ = std::move(roots);
  return result;
}

Edge Builder::checked(Edge edge) const {
  if (!edge.is_leaf() && edge.index() >= diagram_.nodes_.size()) {
    throw UsageError("the edge points at node " + std::to_string(edge.index()) +
                     ", which this builder has not made");
  }
  if (!has_complement_edges(diagram_.kind_)) {
    if (edge.is_complemented()) {
      throw UsageError("a " + std::string(to_string(diagram_.kind_)) + " has no complement edges");
    }
    return edge;
  }
  if (edge.is_leaf() && !edge.leaf_value()) {
    return edge.is_complemented() ? Edge::leaf(true) : ~Edge::leaf(true);
  }
  return edge;
}

}  // namespace chaindd
