#include <algorithm>
#include <chaindd/cdd.hpp>
#include <chaindd/manager.hpp>

namespace chaindd {

void write_cdd(std::ostream& out, std::span<const Function> roots,
               const std::vector<std::string>& root_names) {
  SavedDiagram saved{Diagram(roots), {}, root_names};
  const Manager manager = roots.front().manager();
  for (Variable variable = 0; variable < manager.variable_count(); ++variable) {
    if (std::string name = manager.name(variable); name != "x" + std::to_string(variable)) {
      saved.variable_names.resize(manager.variable_count());
      saved.variable_names[variable] = std::move(name);
    }
  }
  write_cdd(out, saved);
}

std::vector<Function> read_cdd(std::istream& in, Kind kind) {
  const SavedDiagram saved = read_cdd(in);
  Manager manager(kind, saved.diagram.variable_count());
  for (Variable variable = 0; variable < saved.variable_names.size(); ++variable) {
    if (!saved.variable_names[variable].empty()) {
      manager.set_name(variable, saved.variable_names[variable]);
    }
  }
  std::vector<Variable> order(manager.variable_count());
  for (Level level = 0; level < order.size(); ++level) {
    order[level] = saved.diagram.variable_at(level);
  }
  if (!std::ranges::is_sorted(order)) {
    manager.set_order(order);
  }
  return manager.import(saved.diagram);
}

}  // namespace chaindd
