#pragma once

#include <stdexcept>
#include <vector>

#include "program/plan.hpp"
#include "program/signed_function.hpp"
#include "support/io.hpp"

namespace chaindd::bench {

/// The place of each variable in the workload's order.
inline std::vector<Variable> levels_of(const harness::Workload& workload) {
  std::vector<Variable> levels(workload.variable_count);
  for (Variable level = 0; level < levels.size(); ++level) {
    levels[workload.order.empty() ? level : workload.order[level]] = level;
  }
  return levels;
}

/// Follows the plan and the sign rules of the harness's executor, so it makes the same calls.
template <class Package>
class Replay {
 public:
  using Handle = typename Package::Handle;
  using Opcode = harness::Opcode;
  using Operand = harness::Operand;
  using Value = harness::Signed<Handle>;

  /// The workload's variable i is the package's variable `levels[i]`.
  Replay(const Package& package, const harness::Workload& workload, std::vector<Variable> levels)
      : package_(package),
        program_(std::get<harness::Program>(workload.recipe)),
        plan_(harness::make_plan(program_, workload.variable_count)),
        slots_(program_.register_count + workload.variable_count),
        levels_(std::move(levels)) {}

  std::vector<Handle> run() {
    using Keep = harness::Plan::Keep;
    for (std::size_t index = 0; index < program_.instructions.size(); ++index) {
      const harness::Instruction& instruction = program_.instructions[index];
      if (instruction.opcode == Opcode::release) {
        continue;
      }
      Value result = compute(instruction);
      const Keep keep = plan_.results[index];
      if (keep == Keep::plain || keep == Keep::negated) {
        result.store_as(keep == Keep::negated);
      }
      if (keep != Keep::not_at_all) {
        slots_[instruction.target] = std::move(result);
      }
    }
    std::vector<Handle> outputs;
    for (const Operand output : program_.outputs) {
      const Value value = value_of(output);
      const Handle stored = value.is_constant() ? package_.constant(false) : value.stored;
      outputs.push_back(value.negated ? ~stored : stored);
    }
    slots_.clear();
    return outputs;
  }

 private:
  Value value_of(Operand operand) {
    if (operand.type == Operand::Type::zero) {
      return {{}, operand.negated};
    }
    Value& slot = slots_[slot_of(program_, operand)];
    if (operand.type == Operand::Type::variable && slot.is_constant()) {
      slot.stored = package_.variable(levels_[operand.index]);
    }
    return {slot.stored, slot.negated != operand.negated};
  }

  Value read(std::size_t position) {
    Value value = value_of(program_.operands[position]);
    if (plan_.last_reads[position]) {
      slots_[slot_of(program_, program_.operands[position])] = {};
    }
    return value;
  }

  Value compute(const harness::Instruction& instruction) {
    const std::size_t first = instruction.first_operand;
    if (instruction.opcode == Opcode::ite) {
      Value f = read(first);
      Value g = read(first + 1);
      return ite(std::move(f), std::move(g), read(first + 2));
    }
    Value result{{}, instruction.opcode == Opcode::conjoin};
    for (std::size_t position = first; position < first + instruction.operand_count; ++position) {
      if (instruction.opcode == Opcode::conjoin) {
        result = std::move(result) & read(position);
      } else if (instruction.opcode == Opcode::disjoin) {
        result = std::move(result) | read(position);
      } else if (instruction.opcode == Opcode::exclusive_or) {
        result = std::move(result) ^ read(position);
      } else {
        throw std::runtime_error("the replay knows only and, or, xor and if-then-else");
      }
    }
    return result;
  }

  const Package& package_;
  const harness::Program& program_;
  harness::Plan plan_;
  std::vector<Value> slots_;
  std::vector<Variable> levels_;
};

}  // namespace chaindd::bench
