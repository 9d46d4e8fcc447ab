#include "program/executor.hpp"

#include <algorithm>
#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io/output_file.hpp>
#include <chaindd/logic.hpp>
#include <map>

#include "formats/runbdd_file.hpp"
#include "program/diagrams.hpp"
#include "program/foreign.hpp"
#include "program/script_report.hpp"

namespace chaindd::io {

template <class AnyManager>
Executor<AnyManager>::Executor(const Program& program, const AnyManager& manager,
                               const std::vector<Variable>& variables, const Notes& notes)
    : program_(program),
      manager_(manager),
      variables_(variables),
      notes_(notes),
      plan_(make_plan(program, variables.size())),
      slots_(program.register_count + variables.size()) {}

template <class AnyManager>
bool Executor<AnyManager>::step(double& done) {
  if (next_ == program_.instructions.size()) {
    return false;
  }
  const std::size_t next = next_++;
  done = static_cast<double>(next) / static_cast<double>(program_.instructions.size());
  const Instruction& instruction = program_.instructions[next];
  if (has_target(instruction.opcode)) {
    Value result = compute(instruction);
    const Plan::Keep keep = plan_.results[next];
    if (keep == Plan::Keep::plain || keep == Plan::Keep::negated) {
      result.store_as(keep == Plan::Keep::negated);
    }
    if (keep != Plan::Keep::not_at_all) {
      slots_[instruction.target] = std::move(result);
    }
  } else if (instruction.opcode == Opcode::care_order) {
    set_care_order(instruction);
  } else if (instruction.opcode != Opcode::release) {
    observe(instruction);
  }
  return true;
}

template <class AnyManager>
auto Executor<AnyManager>::run(double& done) -> std::vector<Handle> {
  while (step(done)) {
  }
  std::vector<Handle> outputs;
  outputs.reserve(program_.outputs.size());
  for (const Operand output : program_.outputs) {
    outputs.push_back(plain(value_of(output)));
  }
  slots_.clear();
  care_order_.reset();
  return outputs;
}

template <class AnyManager>
auto Executor<AnyManager>::value_of(Operand operand) -> Value {
  if (operand.type == Operand::Type::zero) {
    return {{}, operand.negated};
  }
  Value& slot = slots_[slot_of(program_, operand)];
  if (operand.type == Operand::Type::variable && slot.is_constant()) {
    slot.stored = manager_.variable(variables_[operand.index]);
  }
  return {slot.stored, slot.negated != operand.negated};
}

template <class AnyManager>
auto Executor<AnyManager>::read(std::size_t position) -> Value {
  const Operand operand = program_.operands[position];
  Value value = value_of(operand);
  if (plan_.last_reads[position]) {
    slots_[slot_of(program_, operand)] = {};
  }
  return value;
}

template <class AnyManager>
Literal Executor<AnyManager>::read_literal(std::size_t position) {
  const Operand operand = program_.operands[position];
  if (plan_.last_reads[position]) {
    slots_[slot_of(program_, operand)] = {};
  }
  return {variables_[operand.index], !operand.negated};
}

template <class AnyManager>
auto Executor<AnyManager>::plain(Value f) const -> Handle {
  if (f.is_constant()) {
    return f.negated ? manager_.one() : manager_.zero();
  }
  f.store_as(false);
  return std::move(f.stored);
}

template <class AnyManager>
auto Executor<AnyManager>::compute(const Instruction& instruction) -> Value {
  if (instruction.opcode < Opcode::ite) {
    return fold(instruction);
  }
  if (instruction.opcode == Opcode::ite) {
    Value f = read(instruction.first_operand);
    Value g = read(instruction.first_operand + 1);
    return ite(std::move(f), std::move(g), read(instruction.first_operand + 2));
  }
  return instruction.opcode <= Opcode::rename ? substitute(instruction)
                                              : Value{combine(instruction)};
}

template <class AnyManager>
auto Executor<AnyManager>::fold(const Instruction& instruction) -> Value {
  const std::size_t first = instruction.first_operand;
  Value result{{}, instruction.opcode == Opcode::conjoin};
  for (std::size_t i = first; i < first + instruction.operand_count; ++i) {
    if (instruction.opcode == Opcode::conjoin) {
      result = std::move(result) & read(i);
    } else if (instruction.opcode == Opcode::disjoin) {
      result = std::move(result) | read(i);
    } else {
      result = std::move(result) ^ read(i);
    }
  }
  return result;
}

/// The operations on one function, which leave its sign as it is.
template <class AnyManager>
auto Executor<AnyManager>::substitute(const Instruction& instruction) -> Value {
  Value f = read(instruction.first_operand);
  Cube literals;
  Set variables;
  for (std::size_t i = 1; i < instruction.operand_count; ++i) {
    literals.push_back(read_literal(instruction.first_operand + i));
    variables.push_back(literals.back().variable);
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

/// The operations on several functions that need them without signs.
template <class AnyManager>
auto Executor<AnyManager>::combine(const Instruction& instruction) -> Handle {
  std::size_t next = instruction.first_operand;
  const std::size_t end = next + instruction.operand_count;
  const Handle f = plain(read(next++));
  if (instruction.opcode == Opcode::compose) {
    std::map<Variable, Handle> replacements;
    for (; next < end; next += 2) {
      const Variable variable = read_literal(next).variable;
      replacements[variable] = plain(read(next + 1));
    }
    return compose(f, replacements);
  }
  const Handle g = plain(read(next++));
  if (instruction.opcode != Opcode::and_exists) {
    return cared_for(instruction.opcode, f, g);
  }
  Set variables;
  while (next < end) {
    variables.push_back(read_literal(next++).variable);
  }
  return and_exists(f, g, variables);
}

template <class AnyManager>
auto Executor<AnyManager>::cared_for(Opcode opcode, const Handle& f, const Handle& care) -> Handle {
  if (!care_order_) {
    return opcode == Opcode::constrain ? constrain(f, care) : simplify(f, care);
  }
  Handle result = care_order_->apply(opcode, f, care);
  if (std::same_as<Handle, Foreign> && care_order_->has_second_manager() &&
      !std::exchange(has_noted_help_, true)) {
    notes_(
        "the package would give other results for 'constrain' or 'simplify', so chaindd computes "
        "them, and the package's seconds include that");
  }
  return result;
}

template <class AnyManager>
void Executor<AnyManager>::set_care_order(const Instruction& instruction) {
  std::vector<Variable> order = care_order_of(program_.operands_of(instruction), variables_.size());
  for (Variable& variable : order) {
    variable = variables_[variable];
  }
  care_order_.emplace(std::move(order));
}

template <class AnyManager>
void Executor<AnyManager>::observe(const Instruction& instruction) {
  const detail::Stopwatch stopwatch(observing_seconds_);
  std::vector<Handle> functions;
  for (std::size_t i = 0; i < instruction.operand_count; ++i) {
    functions.push_back(plain(read(instruction.first_operand + i)));
  }
  if (instruction.opcode == Opcode::peak) {
    peak_nodes_ = std::max(peak_nodes_.value_or(0), node_count(functions));
  } else if constexpr (std::same_as<Handle, Function>) {
    report(instruction.opcode, functions, variables_);
  } else {
    report(instruction.opcode, manager_.copy(functions).outputs, {});
  }
}

template <class AnyManager>
void Executor<AnyManager>::report(Opcode opcode, const std::vector<Function>& functions,
                                  const std::vector<Variable>& declared) {
  if (opcode != Opcode::store) {
    return notes_(script_report(opcode, functions));
  }
  const Manager as_declared = in_other_order(functions.front().manager(), declared);
  write_file(std::filesystem::absolute(program_.stored_files.at(stores_++)),
             runbdd_file_text(as_bdd(Diagram(as_declared.import(functions.front())),
                                     {.memory_limit = as_declared.memory_limit()})));
}

template class Executor<Manager>;
template class Executor<ForeignManager>;

}  // namespace chaindd::io
