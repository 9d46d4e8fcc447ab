#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace chaindd::harness {

/// Names a register, a variable or a constant, perhaps negated.
struct Operand {
  enum class Type : std::uint8_t { zero, variable, reg };

  std::uint32_t index = 0;
  Type type = Type::zero;
  bool negated = false;

  static constexpr Operand constant(bool value) { return {0, Type::zero, value}; }
  static constexpr Operand variable(std::uint32_t index) { return {index, Type::variable, false}; }
  static constexpr Operand reg(std::uint32_t index) { return {index, Type::reg, false}; }
  constexpr Operand operator!() const { return {index, type, !negated}; }
  friend constexpr bool operator==(Operand, Operand) = default;
};

enum class Opcode : std::uint8_t {
  conjoin,       ///< target = the operands folded left to right; with one operand, a copy
  disjoin,       ///< likewise
  exclusive_or,  ///< likewise
  ite,           ///< target = ite(f, g, h)
  cofactor,      ///< target = f restricted by the literals that follow
  exists,        ///< target = f with the variables that follow quantified
  forall,        ///< likewise
  rename,        ///< target = f with the pairs (new, old) that follow renamed
  release,       ///< empties the operands' registers
  peak,          ///< the operands' joint size is a candidate for the peak
  report_size,   ///< this and the rest print on standard error
  report_count,
  report_solution,
  report_equal
};

constexpr bool has_target(Opcode opcode) { return opcode < Opcode::release; }

struct Instruction {
  Opcode opcode = Opcode::conjoin;
  std::uint32_t target = 0;
  std::uint32_t first_operand = 0;
  std::uint32_t operand_count = 0;
};

/// A straight line of operations. It is data, so that the same operations can run in any kind, be
/// written as a script and be replayed by another package.
struct Program {
  std::uint32_t register_count = 0;
  std::vector<Instruction> instructions;
  std::vector<Operand> operands;
  std::vector<Operand> outputs;

  void append(Opcode opcode, std::uint32_t target, std::span<const Operand> arguments) {
    instructions.push_back({opcode, target, static_cast<std::uint32_t>(operands.size()),
                            static_cast<std::uint32_t>(arguments.size())});
    operands.insert(operands.end(), arguments.begin(), arguments.end());
  }

  [[nodiscard]] std::span<const Operand> operands_of(const Instruction& instruction) const {
    return std::span(operands).subspan(instruction.first_operand, instruction.operand_count);
  }
};

}  // namespace chaindd::harness
