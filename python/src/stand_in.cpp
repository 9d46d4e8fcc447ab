// What chaindd.dd needs to show a function of any kind as a node of a BDD with complement edges,
// in which, as in CUDD, no hi edge is complemented.
#include <chaindd/detail/checkpoint.hpp>
#include <numeric>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

// The path of hi edges has no complement but its first, so its end tells.
bool is_negated(const Manager& manager, const Function& f) {
  if (manager.kind() != Kind::bdd && manager.kind() != Kind::bdd_ce) {
    Set all(manager.variable_count());
    std::iota(all.begin(), all.end(), 0);
    return !f.evaluate(all);
  }
  Function below = f;
  while (std::optional<Branch> top = branch(below)) {
    below = std::move(top->hi);
  }
  return below.is_zero();
}

/// A walk reads a node's variable and then its children, so no reordering may come between.
template <class Work>
auto in_fixed_order(const Handle& f, Work work) {
  return f.session->run([&] {
    const detail::OrderLock lock(f.session->manager);
    return work(lock.manager());
  });
}

template <bool is_hi>
std::optional<Made> child(const Handle& f) {
  return in_fixed_order(f, [&](const Manager& manager) -> std::optional<Made> {
    std::optional<Branch> top = branch(f.function);
    if (!top) {
      return std::nullopt;
    }
    Function& cofactor = is_hi ? top->hi : top->lo;
    return Made{f.session, is_negated(manager, top->hi) ? ~cofactor : std::move(cofactor)};
  });
}

std::optional<Label> top_variable(const Handle& f) {
  const std::optional<Variable> variable = in_fixed_order(f, [&](const Manager& /*manager*/) {
    const std::optional<Branch> top = branch(f.function);
    return top ? std::optional(top->variable) : std::nullopt;
  });
  return variable ? std::optional<Label>(f.session->label(*variable)) : std::nullopt;
}

/// Each node as (variable, low, high), children first, and the roots. As in dd's files, 1 is true,
/// the nodes are 2, 3, ..., and a complemented edge is negative.
auto node_table(const FunctionsArg& objects) {
  const Functions functions(objects);
  const Diagram diagram = functions.run(
      [](const std::vector<Function>& roots) { return Diagram(in_kind(roots, Kind::bdd_ce)); },
      Use::pass);
  std::vector<std::int64_t> numbers;
  const auto number = [&](Edge edge) {
    return (edge.is_complemented() ? -1 : 1) * (edge.is_leaf() ? 1 : numbers[edge.index()]);
  };
  std::vector<std::tuple<Label, std::int64_t, std::int64_t>> nodes;
  for (const Node& node : diagram.nodes()) {
    const std::int64_t sign = number(node.hi) < 0 ? -1 : 1;
    numbers.push_back(sign * (std::ssize(nodes) + 2));
    nodes.emplace_back(functions.session().label(diagram.variable_at(node.top)),
                       sign * number(node.lo), sign * number(node.hi));
  }
  std::vector<std::int64_t> roots;
  std::ranges::transform(diagram.roots(), std::back_inserter(roots), number);
  return std::pair(std::move(nodes), std::move(roots));
}

}  // namespace

void bind_stand_in(nb::module_& module) {
  module.def("_low", child<false>)
      .def("_high", child<true>)
      .def("_top_variable", top_variable)
      .def("_node_table", node_table)
      .def("_is_negated", [](const Handle& f) {
        return in_fixed_order(
            f, [&](const Manager& manager) { return is_negated(manager, f.function); });
      });
}

}  // namespace chaindd::python
