#include "netlist/lowering.hpp"

namespace chaindd::io {
namespace {

Wire lower_cover(LogicGraph& graph, std::span<const Wire> fanins, std::string_view table) {
  Wire sum = LogicGraph::constant(false);
  for (; !table.empty(); table.remove_prefix(fanins.size())) {
    Wire product = LogicGraph::constant(true);
    for (std::size_t i = fanins.size(); i-- > 0;) {
      if (table[i] != '-') {
        product = graph.conjoin(product, fanins[i].negated_if(table[i] == '0'));
      }
    }
    sum = graph.disjoin(sum, product);
  }
  return sum;
}

Wire lower_lookup(LogicGraph& graph, std::span<const Wire> fanins, std::string_view table) {
  if (table.find(table.front() == '0' ? '1' : '0') == std::string_view::npos) {
    return LogicGraph::constant(table.front() == '1');
  }
  const auto others = fanins.first(fanins.size() - 1);
  const Wire lo = lower_lookup(graph, others, table.substr(0, table.size() / 2));
  const Wire hi = lower_lookup(graph, others, table.substr(table.size() / 2));
  return graph.ite(fanins.back(), hi, lo);
}

Wire lower_gate(LogicGraph& graph, GateType type, std::span<const Wire> fanins,
                std::string_view table) {
  if (type == GateType::cover) {
    return lower_cover(graph, fanins, table);
  }
  if (type == GateType::lookup) {
    return lower_lookup(graph, fanins, table);
  }
  Wire result = LogicGraph::constant(type == GateType::conjunction);
  for (const Wire fanin : fanins) {
    result = type == GateType::conjunction   ? graph.conjoin(result, fanin)
             : type == GateType::disjunction ? graph.disjoin(result, fanin)
                                             : graph.exclusive_or(result, fanin);
  }
  return result;
}

}  // namespace

LogicGraph graph_of(const Netlist& netlist) {
  LogicGraph graph;
  std::vector<Wire> lowered(netlist.gates.size());
  const auto wire_of = [&](Wire wire) { return lowered[wire.signal].negated_if(wire.negated); };
  for (Variable variable = 0; variable < netlist.inputs.size(); ++variable) {
    lowered[netlist.inputs[variable].wire.signal] = graph.variable(variable);
  }
  std::vector<Wire> fanins;
  for (const Signal signal : netlist.schedule) {
    const Logic logic = netlist.gates[signal].logic;
    if (logic.type != GateType::input) {
      fanins.clear();
      for (const Wire fanin : netlist.fanins_of(signal)) {
        fanins.push_back(wire_of(fanin));
      }
      lowered[signal] = lower_gate(graph, logic.type, fanins, netlist.table_of(signal))
                            .negated_if(logic.inverted);
    }
  }
  for (const Port& output : netlist.outputs) {
    graph.outputs.push_back(wire_of(output.wire));
  }
  return graph;
}

}  // namespace chaindd::io
