#include "formats/reader.hpp"

#include <algorithm>
#include <numeric>

#include "formats/order_file.hpp"
#include "input/names.hpp"
#include "input/tokens.hpp"
#include "netlist/fanin_order.hpp"
#include "netlist/lowering.hpp"
#include "netlist/regroup.hpp"
#include "netlist/schedule.hpp"
#include "support/input_error.hpp"

namespace chaindd::harness {

std::vector<std::string> listed_variables(const ReadOptions& options) {
  std::vector<std::string> names;
  DistinctNames distinct;
  for (const std::string_view name : tokens_of(options.variables, ",")) {
    names.emplace_back(name);
    if (distinct.claim(names.back()) != name) {
      throw InputError("--variables lists " + cited(name) + " twice");
    }
  }
  return names;
}

std::vector<std::string> variable_names_of(const Workload& workload) {
  return workload.variable_names.empty() ? numbered_names("x", workload.variable_count)
                                         : workload.variable_names;
}

std::vector<Variable> order_of(const Workload& workload) {
  std::vector<Variable> order = workload.order;
  if (order.empty()) {
    order.resize(workload.variable_count);
    std::iota(order.begin(), order.end(), 0);
  }
  return order;
}

void apply_order(Workload& workload, const ReadOptions& options) {
  const std::string keyword = lower_case(options.order);
  if (keyword == "fanin") {
    throw InputError("--order fanin needs a circuit; give 'file' or the path of an order file");
  }
  if (!keyword.empty() && keyword != "file") {
    workload.order = read_order(with_plain_spaces(read_text(options.order, options.notes)),
                                variable_names_of(workload));
  }
}

void compile(const LogicGraph& graph, Workload& workload) {
  workload.recipe = schedule(regrouped(graph, order_of(workload)));
}

Workload circuit_workload(const Netlist& netlist, const ReadOptions& options) {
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
  if (options.order.empty() || is_keyword(options.order, "fanin")) {
    workload.order = fanin_order(netlist);
  } else {
    apply_order(workload, options);
  }
  compile(graph_of(netlist), workload);
  return workload;
}

}  // namespace chaindd::harness
