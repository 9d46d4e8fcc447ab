#include "program/diagrams.hpp"

#include <algorithm>
#include <chaindd/builder.hpp>

namespace chaindd::io {

std::vector<Variable> order_of(const Diagram& diagram) {
  std::vector<Variable> order(diagram.variable_count());
  for (Level level = 0; level < order.size(); ++level) {
    order[level] = diagram.variable_at(level);
  }
  return order;
}

std::vector<Variable> completed_order(std::vector<Variable> top, std::size_t count) {
  std::vector<bool> is_listed(count);
  for (const Variable variable : top) {
    is_listed[variable] = true;
  }
  for (Variable variable = 0; variable < count; ++variable) {
    if (!is_listed[variable]) {
      top.push_back(variable);
    }
  }
  return top;
}

std::vector<Variable> care_order_of(std::span<const Operand> top, std::size_t count) {
  std::vector<Variable> variables(top.size());
  std::ranges::transform(top, variables.begin(), &Operand::index);
  return completed_order(std::move(variables), count);
}

Diagram as_bdd(const Diagram& diagram, const Options& options) {
  if (diagram.kind() == Kind::bdd_ce) {
    return diagram;
  }
  const std::vector<Variable> order = order_of(diagram);
  if (diagram.roots().empty()) {
    return Builder(Kind::bdd_ce, order).finish({});
  }
  Manager converter(Kind::bdd_ce, order.size());
  converter.set_memory_limit(options.memory_limit);
  converter.set_order(order);
  return Diagram(converter.import(diagram));
}

Program program_of(const Diagram& diagram, const Options& options) {
  const Diagram bdd = as_bdd(diagram, options);
  Emitter emitter;
  std::vector<Operand> values;
  const auto value_of = [&](Edge edge) {
    const Operand value = edge.is_leaf() ? Operand::constant(true) : values[edge.index()];
    return edge.is_complemented() ? !value : value;
  };
  for (const Node& node : bdd.nodes()) {
    values.push_back(emitter.ite(Operand::variable(bdd.variable_at(node.top)), value_of(node.hi),
                                 value_of(node.lo)));
  }
  std::vector<Operand> outputs(bdd.roots().size());
  std::ranges::transform(bdd.roots(), outputs.begin(), value_of);
  return emitter.finish(std::move(outputs));
}

}  // namespace chaindd::io
