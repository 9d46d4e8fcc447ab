#include "program/executor.hpp"

#include <algorithm>
#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/logic.hpp>
#include <map>

#include "program/script_report.hpp"

namespace chaindd::io {

Executor::Executor(const Program& program, const Manager& manager,
                   const std::vector<Variable>& variables, const Notes& notes)
    : program_(program),
      manager_(manager),
      variables_(variables),
      notes_(notes),
      plan_(make_plan(program, variables.size())),
      slots_(program.register_count + variables.size()) {}

bool Executor::step(double& done) {
  if (next_ == program_.instructions.size()) {
    return false;
  }
  const std::size_t next = next_++;
  done = static_cast<double>(next) / static_cast<double>(program_.instructions.size());
  const Instruction& instruction = program_.instructions[next];
  if (has_target(instruction.opcode)) {
    SignedFunction result = compute(instruction);
    const Plan::Keep keep = plan_.results[next];
    if (keep == Plan::Keep::plain || keep == Plan::Keep::negated) {
      result.store_as(keep == Plan::Keep::negated);
    }
    if (keep != Plan::Keep::not_at_all) {
      slots_[instruction.target] = std::move(result);
    }
  } else if (instruction.opcode != Opcode::release) {
    observe(instruction);
  }
  return true;
}

std::vector<Function> Executor::run(double& done) {
  while (step(done)) {
  }
  std::vector<Function> outputs;
  outputs.reserve(program_.outputs.size());
  for (const Operand output : program_.outputs) {
    outputs.push_back(plain(value_of(output)));
  }
  slots_.clear();
  return outputs;
}

SignedFunction Executor::value_of(Operand operand) {
  if (operand.type == Operand::Type::zero) {
    return {{}, operand.negated};
  }
  SignedFunction& slot = slots_[slot_of(program_, operand)];
  if (operand.type == Operand::Type::variable && slot.is_constant()) {
    slot.stored = manager_.variable(variables_[operand.index]);
  }
  return {slot.stored, slot.negated != operand.negated};
}

SignedFunction Executor::read(std::size_t position) {
  const Operand operand = program_.operands[position];
  SignedFunction value = value_of(operand);
  if (plan_.last_reads[position]) {
    slots_[slot_of(program_, operand)] = {};
  }
  return value;
}

Function Executor::plain(SignedFunction f) const {
  if (f.is_constant()) {
    return f.negated ? manager_.one() : manager_.zero();
  }
  f.store_as(false);
  return std::move(f.stored);
}

SignedFunction Executor::compute(const Instruction& instruction) {
  const Opcode opcode = instruction.opcode;
  const std::size_t first = instruction.first_operand;
  if (opcode == Opcode::ite) {
    SignedFunction f = read(first);
    SignedFunction g = read(first + 1);
    return ite(std::move(f), std::move(g), read(first + 2));
  }
  if (opcode != Opcode::conjoin && opcode != Opcode::disjoin && opcode != Opcode::exclusive_or) {
    return substitute(instruction);
  }
  SignedFunction result{{}, opcode == Opcode::conjoin};
  for (std::size_t i = first; i < first + instruction.operand_count; ++i) {
    if (opcode == Opcode::conjoin) {
      result = std::move(result) & read(i);
    } else if (opcode == Opcode::disjoin) {
      result = std::move(result) | read(i);
    } else {
      result = std::move(result) ^ read(i);
    }
  }
  return result;
}

SignedFunction Executor::substitute(const Instruction& instruction) {
  SignedFunction f = read(instruction.first_operand);
  Cube literals;
  Set variables;
  for (std::size_t i = 1; i < instruction.operand_count; ++i) {
    const Operand operand = program_.operands[instruction.first_operand + i];
    literals.push_back({variables_[operand.index], !operand.negated});
    variables.push_back(variables_[operand.index]);
    if (plan_.last_reads[instruction.first_operand + i]) {
      slots_[slot_of(program_, operand)] = {};
    }
  }
  if (f.is_constant()) {
    return f;
  }
  if (instruction.opcode == Opcode::cofactor) {
    f.stored = restrict(f.stored, literals);
  } else if (instruction.opcode == Opcode::rename) {
    std::map<Variable, Variable> old_to_new;
    for (std::size_t i = 0; i + 1 < variables.size(); i += 2) {
      old_to_new[variables[i + 1]] = variables[i];
    }
    f.stored = rename(f.stored, old_to_new);
  } else if ((instruction.opcode == Opcode::exists) != f.negated) {
    f.stored = exists(f.stored, variables);
  } else {
    f.stored = forall(f.stored, variables);
  }
  return f;
}

void Executor::observe(const Instruction& instruction) {
  const detail::Stopwatch stopwatch;
  std::vector<Function> functions;
  for (std::size_t i = 0; i < instruction.operand_count; ++i) {
    functions.push_back(plain(read(instruction.first_operand + i)));
  }
  if (instruction.opcode == Opcode::peak) {
    peak_nodes_ = std::max(peak_nodes_.value_or(0), node_count(functions));
  } else {
    notes_(script_report(instruction.opcode, manager_, functions));
  }
  observing_seconds_ += stopwatch.seconds();
}

}  // namespace chaindd::io
