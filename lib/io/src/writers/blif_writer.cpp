#include <ostream>
#include <utility>

#include "writers/writers.hpp"
#include "writers/written_names.hpp"

namespace chaindd::io {
namespace {

void write_ports(std::ostream& out, const char* keyword, std::span<const std::string> names) {
  constexpr std::size_t names_a_line = 10;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool ends_line = (i + 1) % names_a_line == 0 || i + 1 == names.size();
    out << (i % names_a_line == 0 ? keyword : "") << ' ' << names[i] << (ends_line ? "\n" : "");
  }
}

/// In a row of a cover, what the edge asks of the node that it points at.
char wanted_value(Edge edge) { return edge.is_complemented() ? '0' : '1'; }

bool is_false_leaf(Edge edge) { return edge.is_leaf() && edge.is_complemented(); }

void write_multiplexer(std::ostream& out, const Diagram& diagram, std::size_t index,
                       const WrittenNames& names) {
  const Node& node = diagram.nodes()[index];
  std::vector<std::size_t> children;
  for (const Edge edge : {node.hi, node.lo}) {
    if (!edge.is_leaf() && (children.empty() || children.front() != edge.index())) {
      children.push_back(edge.index());
    }
  }
  out << ".names " << names.variables[diagram.variable_at(node.top)];
  for (const std::size_t child : children) {
    out << ' ' << names.prefix << child;
  }
  out << ' ' << names.prefix << index << '\n';
  for (const auto& [selector, edge] : {std::pair('1', node.hi), std::pair('0', node.lo)}) {
    if (!is_false_leaf(edge)) {
      out << selector;
      for (const std::size_t child : children) {
        out << (!edge.is_leaf() && edge.index() == child ? wanted_value(edge) : '-');
      }
      out << " 1\n";
    }
  }
}

}  // namespace

void write_blif(std::ostream& out, const Diagram& diagram, const Workload& workload,
                const Notes& notes) {
  const auto plain = plain_variables_of(diagram);
  const WrittenNames names = written_names(workload, {"#", "", "\\"}, plain, notes);
  out << names.comments << ".model diagram\n";
  const std::size_t inputs = names.variables.size() - workload.latch_resets.size();
  const std::size_t outputs = names.outputs.size() - workload.latch_resets.size();
  write_ports(out, ".inputs", std::span(names.variables).first(inputs));
  write_ports(out, ".outputs", std::span(names.outputs).first(outputs));
  for (std::size_t i = 0; i < workload.latch_resets.size(); ++i) {
    out << ".latch " << names.outputs[outputs + i] << ' ' << names.variables[inputs + i] << ' '
        << workload.latch_resets[i] << '\n';
  }
  for (std::size_t index = 0; index < diagram.nodes().size(); ++index) {
    write_multiplexer(out, diagram, index, names);
  }
  for (std::size_t i = 0; i < names.outputs.size(); ++i) {
    const Edge root = diagram.roots()[i];
    if (root.is_leaf()) {
      out << ".names " << names.outputs[i] << (is_false_leaf(root) ? "\n" : "\n1\n");
    } else if (!plain[i] || names.variables[*plain[i]] != names.outputs[i]) {
      out << ".names " << names.prefix << root.index() << ' ' << names.outputs[i] << '\n'
          << wanted_value(root) << " 1\n";
    }
  }
  out << ".end\n";
}

}  // namespace chaindd::io
