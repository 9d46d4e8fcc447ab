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

Workload circuit_workload(const Netlist& netlist, const Options& options) {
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
  compile(graph_of(netlist), workload, options, &netlist);
  return workload;
}

}  // namespace chaindd::io
