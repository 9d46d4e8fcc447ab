#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chaindd/io/program.hpp>
#include <ostream>

#include "formats/script.hpp"
#include "program/diagrams.hpp"
#include "writers/writers.hpp"
#include "writers/written_names.hpp"

namespace chaindd::io {
namespace {

void append_operands(std::string& line, std::span<const Operand> operands,
                     const WrittenNames& names) {
  for (const Operand operand : operands) {
    if (operand.type == Operand::Type::zero) {
      line += operand.negated ? " one" : " zero";
    } else if (operand.type == Operand::Type::variable) {
      line.append(operand.negated ? " !" : " ").append(names.variables[operand.index]);
    } else {
      line.append(operand.negated ? " !" : " ").append(names.prefix) +=
          std::to_string(operand.index);
    }
  }
}

std::vector<std::optional<Variable>> plain_outputs_of(const Program& program) {
  std::vector<std::optional<Variable>> variables;
  for (const Operand output : program.outputs) {
    const bool is_plain = output == Operand::variable(output.index);
    variables.push_back(is_plain ? std::optional(output.index) : std::nullopt);
  }
  return variables;
}

}  // namespace

void write_cmd(std::ostream& out, const Program& program, const std::vector<Variable>& order,
               const Workload& workload, const Notes& notes) {
  constexpr std::size_t names_a_line = 16;
  const auto plain = plain_outputs_of(program);
  const WrittenNames names = written_names(workload, {"", "!#", "", {"zero", "one"}}, plain, notes);
  out << names.comments;
  // A stored file knows variables by their place among the declared ones, so those must stay.
  const std::vector<Variable> declared =
      program.stored_files.empty() ? order : completed_order({}, order.size());
  for (std::size_t i = 0; i < declared.size(); ++i) {
    const bool ends_line = (i + 1) % names_a_line == 0 || i + 1 == declared.size();
    out << (i % names_a_line == 0 ? "var " : " ") << names.variables[declared[i]]
        << (ends_line ? "\n" : "");
  }
  if (declared != order) {
    out << fmt::format("#.order {}\n", fmt::join(order, " "));
  }
  std::string line;
  auto stored_file = program.stored_files.begin();
  for (const Instruction& instruction : program.instructions) {
    line = command_of(instruction.opcode);
    if (const Operand target = Operand::reg(instruction.target); has_target(instruction.opcode)) {
      append_operands(line, {&target, 1}, names);
    }
    if (instruction.opcode == Opcode::care_order) {  // In full, since the numbers change here.
      for (const Variable variable :
           care_order_of(program.operands_of(instruction), order.size())) {
        line.append(" ").append(names.variables[variable]);
      }
    } else {
      append_operands(line, program.operands_of(instruction), names);
    }
    if (instruction.opcode == Opcode::store && stored_file != program.stored_files.end()) {
      line.append(" ").append(*stored_file++);
    } else if (instruction.opcode == Opcode::report_support_count) {
      line = fmt::format("option allvars 0\n{}\noption allvars 1", line);
    }
    out << line << '\n';
  }
  for (std::size_t i = 0; i < program.outputs.size(); ++i) {
    if (!plain[i] || names.variables[*plain[i]] != names.outputs[i]) {
      line = "and " + names.outputs[i];
      append_operands(line, {&program.outputs[i], 1}, names);
      out << line << '\n';
    }
  }
  out << "info";
  for (const std::string& name : names.outputs) {
    out << ' ' << name;
  }
  out << '\n';
}

}  // namespace chaindd::io
