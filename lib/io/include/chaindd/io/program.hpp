#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

namespace chaindd::io {

/// Names a register, a variable or a constant, perhaps negated.
struct Operand {
  /// What an operand names.
  enum class Type : std::uint8_t { zero, variable, reg };

  std::uint32_t index = 0;  ///< Of the variable or register.
  Type type = Type::zero;   ///< What it names.
  bool negated = false;     ///< Whether it stands for the complement.

  /// False or true.
  static constexpr Operand constant(bool value) { return {0, Type::zero, value}; }
  /// A variable of the workload.
  static constexpr Operand variable(std::uint32_t index) { return {index, Type::variable, false}; }
  /// A register of the program.
  static constexpr Operand reg(std::uint32_t index) { return {index, Type::reg, false}; }
  /// The complement, at no cost.
  constexpr Operand operator!() const { return {index, type, !negated}; }
  /// Compares names, not values.
  friend constexpr bool operator==(Operand, Operand) = default;
};

/// What an instruction does.
enum class Opcode : std::uint8_t {
  conjoin,               ///< target = the operands folded left to right; with one operand, a copy
  disjoin,               ///< likewise
  exclusive_or,          ///< likewise
  ite,                   ///< target = ite(f, g, h)
  cofactor,              ///< target = f restricted by the literals that follow
  exists,                ///< target = f with the variables that follow quantified
  forall,                ///< likewise
  rename,                ///< target = f with the pairs (new, old) that follow renamed
  and_exists,            ///< target = f AND g with the variables that follow quantified
  compose,               ///< target = f with the pairs (variable, function) that follow substituted
  constrain,             ///< target = constrain(f, care)
  simplify,              ///< target = simplify(f, care)
  release,               ///< empties the operands' registers
  peak,                  ///< the operands' joint size is a candidate for the peak
  report_size,           ///< a note with the operands' joint size
  report_count,          ///< a note with their counts
  report_solution,       ///< a note with a solution of each
  report_equal,          ///< a note that says whether two are equal
  report_support_count,  ///< a note with their counts over their joint support
  store,      ///< writes the operand to the next of Program::stored_files, as runbdd does
  care_order  ///< Later `constrain` and `simplify` work in this order, and not the manager's:
              ///< the operands, which are distinct variables, and then the others by number.
};

/// Whether such an instruction writes a register.
constexpr bool has_target(Opcode opcode) { return opcode < Opcode::release; }

/// One step of a Program.
struct Instruction {
  Opcode opcode = Opcode::conjoin;  ///< What it does.
  std::uint32_t target = 0;         ///< The register that it writes, if any.
  std::uint32_t first_operand = 0;  ///< A position in Program::operands.
  std::uint32_t operand_count = 0;  ///< How many follow there.
};

/// A straight line of operations. It is data, so that the same operations can run in any kind, be
/// written as a script and be replayed by another package.
struct Program {
  std::uint32_t register_count = 0;            ///< Above the index of every register.
  std::vector<Instruction> instructions;       ///< In the order in which they run.
  std::vector<Operand> operands;               ///< Of all instructions.
  std::vector<Operand> outputs;                ///< Read at the end.
  std::vector<std::string> stored_files = {};  ///< One for each `store`, in turn.

  /// Adds an instruction.
  void append(Opcode opcode, std::uint32_t target, std::span<const Operand> arguments) {
    instructions.push_back({opcode, target, static_cast<std::uint32_t>(operands.size()),
                            static_cast<std::uint32_t>(arguments.size())});
    operands.insert(operands.end(), arguments.begin(), arguments.end());
  }

  /// Those of one of its instructions.
  [[nodiscard]] std::span<const Operand> operands_of(const Instruction& instruction) const {
    return std::span(operands).subspan(instruction.first_operand, instruction.operand_count);
  }
};

/// Writes a Program as expressions: each call names a new value. AND, OR and XOR fold constants,
/// and emit nothing unless two operands or more are left.
class Emitter {
 public:
  using Operands = std::span<const Operand>;    ///< Any number of operands.
  using List = std::initializer_list<Operand>;  ///< The same, in braces.

  /// AND.
  Operand conjoin(Operands operands) { return fold(Opcode::conjoin, operands); }
  /// AND.
  Operand conjoin(List operands) { return conjoin(Operands(operands)); }
  /// OR.
  Operand disjoin(Operands operands) { return fold(Opcode::disjoin, operands); }
  /// OR.
  Operand disjoin(List operands) { return disjoin(Operands(operands)); }
  /// XOR.
  Operand exclusive_or(Operands operands) { return fold(Opcode::exclusive_or, operands); }
  /// XOR.
  Operand exclusive_or(List operands) { return exclusive_or(Operands(operands)); }
  /// If-then-else.
  Operand ite(Operand f, Operand g, Operand h) { return emit(Opcode::ite, List{f, g, h}); }

  /// Any instruction but `release`. What it returns for one without a target means nothing.
  Operand emit(Opcode opcode, Operands operands);

  /// Drops the values that no output, peak or report needs, releases each other value after its
  /// last use, and reuses its register.
  [[nodiscard]] Program finish(std::vector<Operand> outputs) const;

 private:
  Operand fold(Opcode opcode, Operands operands);

  Program draft_;  // Instruction i writes register i.
};

}  // namespace chaindd::io
