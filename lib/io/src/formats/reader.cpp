#include <algorithm>

#include "formats/readers.hpp"
#include "netlist/lowering.hpp"
#include "netlist/regroup.hpp"
#include "netlist/schedule.hpp"
#include "text/names.hpp"

namespace chaindd::io {

void compile(const LogicGraph& graph, Workload& workload, const Options& options,
             const Netlist* netlist) {
  choose_order(workload, {&graph, netlist}, options);
  workload.recipe = schedule(regrouped(graph, order_of(workload)));
}

void restore_names(Workload& workload, const OriginalNames& originals) {
  for (std::vector<std::string>* names : {&workload.variable_names, &workload.output_names}) {
    for (std::string& name : *names) {
      originals.restore(name);
    }
  }
  workload.variable_names = DistinctNames().claim_all(std::move(workload.variable_names));
}

Workload outline_of(const Netlist& netlist) {
  const auto distinct_names = [](const std::vector<Port>& ports) {
    std::vector<std::string> names(ports.size());
    std::transform(ports.begin(), ports.end(), names.begin(), std::mem_fn(&Port::name));
    return DistinctNames().claim_all(std::move(names));
  };
  Workload workload;
  workload.variable_count = netlist.inputs.size();
  workload.variable_names = distinct_names(netlist.inputs);
  workload.output_names = distinct_names(netlist.outputs);
  workload.latch_resets = netlist.latch_resets;
  return workload;
}

Workload circuit_workload(const Netlist& netlist, const Options& options) {
  if (!netlist.constraints.empty() || netlist.has_liveness) {
    options.notes(
        netlist.file +
        ":1: constraints, justice and fairness are ignored; 'chaindd reach' honours constraints");
  }
  Workload workload = outline_of(netlist);
  compile(graph_of(netlist), workload, options, &netlist);
  return workload;
}

}  // namespace chaindd::io
