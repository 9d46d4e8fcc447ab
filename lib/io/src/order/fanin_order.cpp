#include "order/fanin_order.hpp"

#include <algorithm>

namespace chaindd::io {
namespace {

/// A signal's level is its longest distance to an output, and its depth the greatest level in its
/// fanin cone. Both count from 1 here, which leaves level 0 for signals that reach no output.
std::vector<std::uint32_t> depths_of(const Netlist& netlist) {
  std::vector<std::uint32_t> depths(netlist.gates.size());
  for (const Port& output : netlist.outputs) {
    depths[output.wire.signal] = 1;
  }
  for (auto signal = netlist.schedule.rbegin(); signal != netlist.schedule.rend(); ++signal) {
    if (const std::uint32_t level = depths[*signal]; level > 0) {
      for (const Wire fanin : netlist.fanins_of(*signal)) {
        depths[fanin.signal] = std::max(depths[fanin.signal], level + 1);
      }
    }
  }
  for (const Signal signal : netlist.schedule) {
    for (const Wire fanin : netlist.fanins_of(signal)) {
      depths[signal] = std::max(depths[signal], depths[fanin.signal]);
    }
  }
  return depths;
}

}  // namespace

std::vector<Variable> fanin_order(const Netlist& netlist) {
  const std::vector<std::uint32_t> depths = depths_of(netlist);
  std::vector<Signal> stack;
  const auto push_deepest_on_top = [&](std::span<const Wire> wires) {
    for (std::size_t i = wires.size(); i-- > 0;) {
      stack.push_back(wires[i].signal);
    }
    std::stable_sort(stack.end() - std::ssize(wires), stack.end(),
                     [&](Signal a, Signal b) { return depths[a] < depths[b]; });
  };

  std::vector<Variable> variable_of(netlist.gates.size());
  for (auto variable = static_cast<Variable>(netlist.inputs.size()); variable-- > 0;) {
    variable_of[netlist.inputs[variable].wire.signal] = variable;
    stack.push_back(netlist.inputs[variable].wire.signal);
  }
  std::vector<Wire> outputs;
  outputs.reserve(netlist.outputs.size());
  for (const Port& output : netlist.outputs) {
    outputs.push_back(output.wire);
  }
  push_deepest_on_top(outputs);

  std::vector<Variable> order;
  std::vector<bool> reached(netlist.gates.size());
  while (!stack.empty()) {
    const Signal signal = stack.back();
    stack.pop_back();
    if (reached[signal]) {
      continue;
    }
    reached[signal] = true;
    if (netlist.gates[signal].logic.type == GateType::input) {
      order.push_back(variable_of[signal]);
    }
    push_deepest_on_top(netlist.fanins_of(signal));
  }
  return order;
}

}  // namespace chaindd::io
