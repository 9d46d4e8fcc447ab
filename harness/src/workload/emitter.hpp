#pragma once

#include <initializer_list>
#include <span>
#include <vector>

#include "workload/program.hpp"

namespace chaindd::harness {

/// Writes a Program as expressions: each call names a new value, and `!value` costs nothing.
class Emitter {
 public:
  using Operands = std::span<const Operand>;
  using List = std::initializer_list<Operand>;

  /// These fold constants, and emit nothing unless two operands or more are left.
  Operand conjoin(Operands operands) { return fold(Opcode::conjoin, operands); }
  Operand disjoin(Operands operands) { return fold(Opcode::disjoin, operands); }
  Operand exclusive_or(Operands operands) { return fold(Opcode::exclusive_or, operands); }
  Operand conjoin(List operands) { return conjoin(Operands(operands)); }
  Operand disjoin(List operands) { return disjoin(Operands(operands)); }
  Operand exclusive_or(List operands) { return exclusive_or(Operands(operands)); }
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

}  // namespace chaindd::harness
