#include "reach/machine.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/readers.hpp"
#include "netlist/lowering.hpp"
#include "netlist/regroup.hpp"
#include "netlist/schedule.hpp"
#include "order/arrangement.hpp"
#include "program/outputs.hpp"
#include "text/names.hpp"

namespace chaindd::io {
namespace {

std::vector<std::uint32_t> bad_outputs(const Netlist& netlist, const Workload& whole,
                                       const Options& options) {
  if (!options.outputs.empty()) {
    return output_positions(whole, options.outputs);
  }
  const std::size_t primary = netlist.outputs.size() - netlist.latch_resets.size();
  std::size_t count = netlist.bad_states.value_or(0);
  if (netlist.bad_states == 0 && !netlist.has_justice && primary > 0) {
    options.notes(netlist.file +
                  ": there is no section of bad states, so as before AIGER 1.9 "
                  "the outputs are taken for them");
    count = primary;
  }
  std::vector<std::uint32_t> positions = indices(primary);
  positions.erase(positions.begin(), positions.end() - static_cast<std::ptrdiff_t>(count));
  return positions;
}

/// The relation is narrow where few wires cross, those from each gate to its latch included. An
/// order that suits the next-state functions alone knows nothing of those.
std::vector<Variable> order_by_wires(const LogicGraph& graph, const StateMachine& machine) {
  const std::vector<LogicGraph::Node>& nodes = graph.nodes();
  const std::vector<std::uint32_t> uses = graph.use_counts();
  // graph_of() makes variable v the node v + 1.
  const Lists nets = Lists::grouped(nodes.size(), [&](auto put) {
    for (Signal signal = 1; signal < nodes.size(); ++signal) {
      put(signal, signal);
      for (const Wire fanin : uses[signal] > 0 ? nodes[signal].fanins() : std::span<const Wire>()) {
        put(fanin.signal, signal);
      }
    }
    for (std::size_t latch = 0; latch < machine.latches; ++latch) {
      const Signal driver = graph.outputs[latch].signal;
      if (driver != 0 && driver != machine.present(latch) + 1) {
        put(driver, machine.present(latch) + 1);
      }
    }
  });
  Random random;
  std::vector<Signal> line = arrange(nets, nets.size(), 70, random);
  // A next value is cheaper below what it depends on than above it, so signals should flow down.
  const std::vector<Index> positions = positions_in(line);
  std::int64_t descent = 0;
  for (Signal signal = 0; signal < nets.size(); ++signal) {
    for (const Signal reader : nets[signal]) {
      descent += std::int64_t{positions[reader]} - positions[signal];
    }
  }
  if (descent < 0) {
    std::ranges::reverse(line);
  }
  std::vector<Variable> order;
  for (const Signal signal : line) {
    if (nodes[signal].type == LogicGraph::Type::variable) {
      order.push_back(nodes[signal].variable);
    }
  }
  return order;
}

}  // namespace

StateMachine outline_machine(Netlist& netlist, const Options& options) {
  const std::size_t latches = netlist.latch_resets.size();
  StateMachine machine{netlist.inputs.size() - latches, latches, outline_of(netlist)};
  const std::vector<std::uint32_t> bad_states = bad_outputs(netlist, machine.workload, options);
  if (latches == 0 && bad_states.empty()) {
    throw InputError(netlist.file, 0,
                     "the circuit has no latches, so it has no states to reach; 'chaindd run' "
                     "builds its outputs");
  }
  if (netlist.has_liveness) {
    options.notes(netlist.file + ":1: justice and fairness are ignored");
  }
  std::vector<Port> outputs(netlist.outputs.end() - std::ssize(netlist.latch_resets),
                            netlist.outputs.end());
  const auto constraint = static_cast<Signal>(netlist.gates.size());
  netlist.gates.push_back({{GateType::conjunction},
                           static_cast<std::uint32_t>(netlist.fanins.size()),
                           static_cast<std::uint32_t>(netlist.constraints.size())});
  netlist.fanins.insert(netlist.fanins.end(), netlist.constraints.begin(),
                        netlist.constraints.end());
  netlist.schedule.push_back(constraint);
  outputs.push_back({"constraint", {constraint}});
  const std::size_t primary = netlist.outputs.size() - latches;
  const std::size_t first_bad = primary - netlist.bad_states.value_or(0);
  for (const std::uint32_t bad : bad_states) {
    const bool is_in_section = bad >= first_bad && bad < primary;
    if (!is_in_section && first_bad < primary) {
      options.notes(
          fmt::format("{}: {} is not one of the file's bad states, so a witness gives its index "
                      "among the outputs",
                      netlist.file, cited(machine.workload.output_names[bad])));
    }
    machine.bad_indices.push_back(is_in_section ? bad - first_bad : bad);
    outputs.push_back({machine.workload.output_names[bad], netlist.outputs[bad].wire});
  }
  netlist.outputs = std::move(outputs);
  machine.workload.output_names.clear();
  for (const Port& output : netlist.outputs) {
    machine.workload.output_names.push_back(output.name);
  }
  return machine;
}

void compile(const Netlist& netlist, StateMachine& machine, const Options& options) {
  Workload& workload = machine.workload;
  const LogicGraph graph = graph_of(netlist);
  if (const auto* rule = std::get_if<Order>(&options.order);
      rule != nullptr && *rule == Order::automatic) {
    workload.order = order_by_wires(graph, machine);
  } else {
    choose_order(workload, {&graph, &netlist}, {.order = options.order, .notes = options.notes});
  }
  const std::vector<Variable> order = order_of(workload);
  workload.recipe = schedule(regrouped(graph, order));

  workload.order.clear();
  for (const Variable variable : order) {
    workload.order.push_back(variable);
    if (variable >= machine.inputs) {
      workload.order.push_back(machine.next(variable - machine.inputs));
      workload.groups.push_back({variable, workload.order.back()});
    }
  }
  std::vector<std::string>& names = workload.variable_names;
  for (std::size_t latch = 0; latch < machine.latches; ++latch) {
    names.push_back(names[machine.present(latch)] + "'");
  }
  names = DistinctNames().claim_all(std::move(names));
  workload.variable_count = names.size();
}

}  // namespace chaindd::io
