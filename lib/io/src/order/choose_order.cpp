#include "order/choose_order.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "order/circuit_order.hpp"
#include "order/cnf_order.hpp"
#include "order/fanin_order.hpp"
#include "order/order_file.hpp"
#include "program/diagrams.hpp"
#include "program/outputs.hpp"
#include "text/lines.hpp"
#include "text/names.hpp"
#include "text/text.hpp"

namespace chaindd::io {
namespace {

std::vector<Variable> order_by_rule(Order rule, const Workload& workload,
                                    const Structure& structure, const Options& options) {
  OrderWatch watch(options);
  if (rule == Order::automatic && structure.formula != nullptr) {
    return cnf_order(*structure.formula, watch);
  }
  if (rule == Order::automatic && structure.graph != nullptr) {
    std::vector<Ordering> given{order_of(workload)};
    if (structure.netlist != nullptr) {
      given.insert(given.begin(), fanin_order(*structure.netlist));
    }
    LogicGraph graph = *structure.graph;
    if (!options.outputs.empty()) {
      graph.outputs.clear();
      for (const std::uint32_t output : output_positions(workload, options.outputs)) {
        graph.outputs.push_back(structure.graph->outputs[output]);
      }
    }
    return circuit_order(graph, std::move(given), variable_names_of(workload),
                         options.reorder != Reorder::none, watch);
  }
  if (rule == Order::comments) {
    if (structure.commented.empty()) {
      throw InputError("--order comments needs a CNF file with comments such as 'c 1 NAME'");
    }
    return completed_order(structure.commented, workload.variable_count);
  }
  if (rule == Order::fanin && structure.netlist == nullptr) {
    throw InputError("--order fanin needs a circuit; give 'file' or the path of an order file");
  }
  return rule == Order::file || structure.netlist == nullptr ? workload.order
                                                             : fanin_order(*structure.netlist);
}

/// The variables of a CNF file go by their numbers too.
std::vector<Variable> listed_order(const Text& text, const Workload& workload,
                                   const Structure& structure) {
  try {
    return read_order(text, variable_names_of(workload));
  } catch (const InputError&) {
    bool lists_numbers = structure.formula != nullptr;
    for (Lines lines(text, '#'); lists_numbers && lines.next();) {
      lists_numbers = lines.line().find_first_not_of("0123456789, \t") == std::string::npos;
    }
    if (!lists_numbers) {
      throw;
    }
    return read_order(text, numbered_names("", workload.variable_count, 1));
  }
}

}  // namespace

void choose_order(Workload& workload, const Structure& structure, const Options& options) {
  workload.is_orderable = structure.graph != nullptr || structure.formula != nullptr;
  if (const auto* rule = std::get_if<Order>(&options.order)) {
    workload.order = order_by_rule(*rule, workload, structure, options);
  } else if (const auto* path = std::get_if<std::filesystem::path>(&options.order)) {
    workload.order = listed_order(read_text(*path, options.notes), workload, structure);
  } else if (const auto* manager = std::get_if<Manager>(&options.order)) {
    const auto known = variables_in(*manager, workload);
    if (std::ranges::count(known, std::optional<Variable>()) > 0) {
      workload.order = order_by_rule(Order::automatic, workload, structure, options);
    }
    workload.order = order_of(workload);
    std::ranges::stable_sort(workload.order, {}, [&](Variable variable) {
      return known[variable] ? manager->level_of(*known[variable]) : max_variables;
    });
  } else {
    workload.order =
        read_order({"the order", order_text(std::get<std::vector<std::string>>(options.order))},
                   variable_names_of(workload));
  }
}

void choose_order(Workload& workload, const Options& options) {
  choose_order(workload, {}, options);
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

std::vector<std::optional<Variable>> variables_in(const Manager& manager,
                                                  const Workload& workload) {
  std::vector<std::optional<Variable>> variables(workload.variable_count);
  for (Variable variable = 0; variable < variables.size(); ++variable) {
    if (!workload.variable_names.empty()) {
      variables[variable] = manager.find_variable(workload.variable_names[variable]);
    } else if (variable < manager.variable_count()) {
      variables[variable] = variable;
    }
  }
  return variables;
}

}  // namespace chaindd::io
