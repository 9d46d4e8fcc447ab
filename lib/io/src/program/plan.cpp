#include "program/plan.hpp"

#include <utility>

namespace chaindd::io {
namespace {

/// How the rest of the program reads a value.
struct Readers {
  bool plain = false;
  bool negated = false;
  Plan::Keep as_output = Plan::Keep::not_at_all;

  [[nodiscard]] bool any() const { return plain || negated || as_output != Plan::Keep::not_at_all; }
};

Plan::Keep how_to_keep(const Readers& readers, const Instruction& instruction) {
  if (readers.as_output != Plan::Keep::not_at_all) {
    return readers.as_output;  // Negating it now frees the other copy early.
  }
  if (!readers.any()) {
    return Plan::Keep::not_at_all;
  }
  // Where the program never negates a result, a sign from De Morgan's law must not spread: the
  // complement of a sparse family is a far larger ZDD than the family.
  return readers.negated || instruction.operand_count == 1 ? Plan::Keep::either_sign
                                                           : Plan::Keep::plain;
}

}  // namespace

Plan make_plan(const Program& program, std::size_t variable_count) {
  Plan plan{std::vector<Plan::Keep>(program.instructions.size()),
            std::vector<bool>(program.operands.size())};
  std::vector<Readers> readers(program.register_count + variable_count);
  for (const Operand output : program.outputs) {
    if (output.type != Operand::Type::zero) {
      readers[slot_of(program, output)].as_output =
          output.negated ? Plan::Keep::negated : Plan::Keep::plain;
    }
  }
  for (std::size_t i = program.instructions.size(); i-- > 0;) {
    const Instruction& instruction = program.instructions[i];
    if (instruction.opcode == Opcode::release) {
      continue;
    }
    if (has_target(instruction.opcode)) {
      plan.results[i] = how_to_keep(std::exchange(readers[instruction.target], {}), instruction);
    }
    for (std::size_t j = instruction.operand_count; j-- > 0;) {
      const Operand operand = program.operands[instruction.first_operand + j];
      if (operand.type != Operand::Type::zero) {
        Readers& later = readers[slot_of(program, operand)];
        plan.last_reads[instruction.first_operand + j] = !later.any();
        (operand.negated ? later.negated : later.plain) = true;
      }
    }
  }
  return plan;
}

}  // namespace chaindd::io
