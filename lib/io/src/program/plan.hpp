#pragma once

#include <chaindd/io/program.hpp>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace chaindd::io {

/// What one backward pass over a program tells its executor.
struct Plan {
  /// How an instruction's result is kept.
  enum class Keep : std::uint8_t { not_at_all, either_sign, plain, negated };

  std::vector<Keep> results;     ///< One per instruction.
  std::vector<bool> last_reads;  ///< One per entry of Program::operands.
};

/// Numbers the registers and then the variables. Not for constants.
inline std::size_t slot_of(const Program& program, Operand operand) {
  return (operand.type == Operand::Type::reg ? 0 : program.register_count) + operand.index;
}

Plan make_plan(const Program& program, std::size_t variable_count);

}  // namespace chaindd::io
