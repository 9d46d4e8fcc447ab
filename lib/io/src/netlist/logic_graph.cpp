#include "netlist/logic_graph.hpp"

#include <chaindd/detail/mix.hpp>
#include <utility>

namespace chaindd::io {

Wire LogicGraph::conjoin(Wire f, Wire g) {
  g = given(g, f);
  f = given(f, g);
  if (f.signal > g.signal) {
    std::swap(f, g);
  }
  if (f == constant(false) || f == !g) {
    return constant(false);
  }
  if (f == constant(true) || f == g) {
    return g;
  }
  if (is_nand(f) && is_nand(g)) {
    const auto& left = nodes_[f.signal].wires;
    const auto& right = nodes_[g.signal].wires;
    if (left[0] == !right[0] && left[1] == !right[1]) {
      return exclusive_or(left[0], left[1]);
    }
  }
  return shared({Type::conjunction, 0, {f, g}});
}

Wire LogicGraph::exclusive_or(Wire f, Wire g) {
  if (f.signal > g.signal) {
    std::swap(f, g);
  }
  const bool negated = f.negated != g.negated;
  if (f.signal == g.signal) {
    return constant(negated);
  }
  if (f.signal == 0) {
    return {g.signal, negated};
  }
  return shared({Type::parity, 0, {Wire{f.signal}, Wire{g.signal}}}).negated_if(negated);
}

Wire LogicGraph::ite(Wire condition, Wire then, Wire otherwise) {
  if (condition.negated) {
    return ite(!condition, otherwise, then);
  }
  if (condition == constant(false) || then == otherwise) {
    return otherwise;
  }
  if (then == !otherwise) {
    return exclusive_or(condition, otherwise);
  }
  if (then.signal == 0) {
    return then.negated ? disjoin(condition, otherwise) : conjoin(!condition, otherwise);
  }
  if (otherwise.signal == 0) {
    return otherwise.negated ? disjoin(!condition, then) : conjoin(condition, then);
  }
  return shared({Type::choice, 0, {condition, then, otherwise}});
}

Wire LogicGraph::count_between(std::span<const Wire> items, std::int64_t least, std::int64_t most) {
  const Wire enough = at_least(items, least);
  return conjoin(enough, !at_least(items, std::min(most, std::ssize(items)) + 1));
}

Wire LogicGraph::at_least(std::span<const Wire> items, std::int64_t count) {
  if (count <= 0 || count > std::ssize(items)) {
    return constant(count <= 0);
  }
  // Where nearly all must hold, it is shorter to count those that do not.
  const bool counts_failures = 2 * count > std::ssize(items) + 1;
  std::vector<Wire> reached(1 + (counts_failures ? items.size() - count + 1 : count),
                            constant(false));
  reached[0] = constant(true);
  for (std::size_t item = items.size(); item-- > 0;) {
    for (std::size_t i = reached.size() - 1; i > 0; --i) {
      reached[i] = ite(items[item].negated_if(counts_failures), reached[i - 1], reached[i]);
    }
  }
  return reached.back().negated_if(counts_failures);
}

std::vector<std::uint32_t> LogicGraph::use_counts() const {
  std::vector<std::uint32_t> uses(nodes_.size());
  for (const Wire output : outputs) {
    ++uses[output.signal];
  }
  for (std::size_t signal = nodes_.size(); signal-- > 0;) {
    for (const Wire fanin : nodes_[signal].fanins()) {
      uses[fanin.signal] += uses[signal] > 0 ? 1 : 0;
    }
  }
  return uses;
}

bool LogicGraph::is_nand(Wire wire) const {
  return wire.negated && nodes_[wire.signal].type == Type::conjunction;
}

/// Where x is true, !(x & y) is !y. This uncovers the XOR in four NANDs.
Wire LogicGraph::given(Wire wire, Wire truth) const {
  const auto& fanins = nodes_[wire.signal].wires;
  if (!is_nand(wire) || (fanins[0] != truth && fanins[1] != truth)) {
    return wire;
  }
  return !fanins[fanins[0] == truth ? 1 : 0];
}

Signal& LogicGraph::slot_of(const Node& node) {
  std::uint64_t hash = 8 * std::uint64_t{node.variable} + static_cast<unsigned>(node.type);
  for (const Wire wire : node.wires) {
    hash = chaindd::detail::mix(hash, 2 * std::uint64_t{wire.signal} + (wire.negated ? 1 : 0));
  }
  for (;; ++hash) {
    Signal& slot = slots_[hash & (slots_.size() - 1)];
    if (slot == 0 || nodes_[slot] == node) {
      return slot;
    }
  }
}

Wire LogicGraph::shared(const Node& node) {
  if (2 * nodes_.size() > slots_.size()) {
    slots_.assign(2 * slots_.size(), 0);
    for (Signal signal = 1; signal < nodes_.size(); ++signal) {
      slot_of(nodes_[signal]) = signal;
    }
  }
  Signal& slot = slot_of(node);
  if (slot == 0) {
    slot = static_cast<Signal>(nodes_.size());
    nodes_.push_back(node);
  }
  return {slot};
}

}  // namespace chaindd::io
