#include <algorithm>
#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io.hpp>
#include <chaindd/io/text.hpp>

#include "api/limits_in_force.hpp"
#include "order/choose_order.hpp"
#include "program/executor.hpp"

namespace chaindd::io {
namespace {

Manager make_manager(const Workload& workload, Kind kind, const std::vector<Variable>& order,
                     const Options& options) {
  Manager manager = workload.variable_names.empty() ? Manager(kind, workload.variable_count)
                                                    : Manager(kind, workload.variable_names);
  if (!std::is_sorted(order.begin(), order.end())) {
    manager.set_order(order);
  }
  manager.set_threads(options.threads.value_or(1));
  manager.set_memory_limit(options.memory_limit);
  manager.set_query_memory_limit(options.memory_limit);
  return manager;
}

/// An order from a file may have torn some groups apart; those are left out.
void tie_groups(const Workload& workload, Manager& manager) {
  for (const Set& group : workload.groups) {
    const auto [top, bottom] = std::minmax_element(
        group.begin(), group.end(),
        [&](Variable a, Variable b) { return manager.level_of(a) < manager.level_of(b); });
    if (group.size() > 1 && manager.level_of(*bottom) - manager.level_of(*top) < group.size()) {
      manager.group(group);
    }
  }
}

/// Adds the variables that the manager lacks, in the workload's order where they have names.
std::vector<Variable> adopt_variables(const Workload& workload, Manager manager) {
  if (workload.variable_names.empty() && manager.variable_count() < workload.variable_count) {
    manager.add_variables(workload.variable_count - manager.variable_count(), NewVariables::free);
  }
  const auto known = variables_in(manager, workload);
  const std::size_t missing = std::ranges::count(known, std::optional<Variable>());
  Variable next = missing == 0 ? 0 : manager.add_variables(missing, NewVariables::free);
  std::vector<Variable> variables(known.size());
  for (const Variable variable : order_of(workload)) {
    variables[variable] = known[variable].value_or(next);
    if (!known[variable]) {
      manager.set_name(next++, workload.variable_names[variable]);
    }
  }
  return variables;
}

Model carry_out(const Workload& workload, const Manager& manager, std::vector<Variable> variables,
                const Options& options) {
  Model model{manager, {}, workload.output_names, std::move(variables), workload.latch_resets};
  Progress progress{"building"};
  const LimitsInForce limits(manager, options, progress);
  if (options.reorder == Reorder::automatic && !manager.auto_reorder()) {
    model.manager.set_auto_reorder(true);
  }
  if (const auto* program = std::get_if<Program>(&workload.recipe)) {
    Executor executor(*program, manager, model.variables, options.notes);
    model.outputs = executor.run(progress.done);
    model.peak_nodes = executor.peak_nodes();
    model.seconds = -executor.observing_seconds();
  } else {
    model.outputs = manager.import(std::get<Diagram>(workload.recipe), model.variables);
  }
  if (workload.lacks_further_variables) {
    Cube absent;
    for (Variable v = workload.variable_count; v < manager.variable_count(); ++v) {
      absent.push_back({v, false});
    }
    for (Function& output : model.outputs) {
      output = absent.empty() ? output : output & manager.cube(absent);
    }
  }
  if (options.reorder != Reorder::none) {
    progress = {"sifting", 1};
    model.manager.sift();
  }
  model.statistics = manager.statistics();
  return model;
}

void convert(Model& model, const Manager& target) {
  if (model.outputs.empty()) {
    model.manager = target;
    return;
  }
  const Diagram diagram(model.outputs);
  model.outputs.clear();
  model.manager = target;
  model.outputs = target.import(diagram);
}

/// Unless the caller chose an order, the operations are arranged for the manager's.
Options for_manager(Options options, const Manager& manager) {
  if (const auto* rule = std::get_if<Order>(&options.order);
      rule != nullptr && *rule == Order::automatic) {
    options.order = manager;
  }
  return options;
}

}  // namespace

const Function& Model::output(std::string_view name) const {
  const auto found = std::ranges::find(output_names, name);
  if (found == output_names.end()) {
    throw UsageError("there is no output " + cited(name) + suggestion(name, output_names));
  }
  return outputs.at(found - output_names.begin());
}

Model build(const Workload& workload, Kind kind, const Options& options) {
  const detail::Stopwatch stopwatch;
  Model model = [&] {
    Manager manager =
        make_manager(workload, options.reorder_as.value_or(kind), workload.order, options);
    if (options.reorder != Reorder::none) {
      tie_groups(workload, manager);
    }
    return carry_out(workload, manager, order_of({workload.variable_count}), options);
  }();
  if (model.manager.kind() != kind) {
    const Manager target = make_manager(workload, kind, model.manager.order(), options);
    const Progress progress{"converting", 1};
    const LimitsInForce limits(target, options, progress, stopwatch.seconds());
    convert(model, target);
  }
  model.seconds += stopwatch.seconds();
  return model;
}

Model build(const Workload& workload, const Manager& manager, const Options& options) {
  if (options.reorder_as) {
    throw UsageError("reorder_as needs a new manager");
  }
  const detail::Stopwatch stopwatch;
  Model model = carry_out(workload, manager, adopt_variables(workload, manager), options);
  model.seconds += stopwatch.seconds();
  return model;
}

Model load(const std::filesystem::path& path, Kind kind, const Options& options) {
  return build(read(path, options), kind, options);
}

Model load(std::istream& in, Kind kind, const Options& options) {
  return build(read(in, options), kind, options);
}

Model load(const std::filesystem::path& path, const Manager& manager, const Options& options) {
  return build(read(path, for_manager(options, manager)), manager, options);
}

Model load(std::istream& in, const Manager& manager, const Options& options) {
  return build(read(in, for_manager(options, manager)), manager, options);
}

}  // namespace chaindd::io
