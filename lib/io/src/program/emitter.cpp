#include <algorithm>
#include <chaindd/io/program.hpp>
#include <utility>

namespace chaindd::io {
namespace {

constexpr std::uint32_t never_used = 0;  // The first instruction cannot use a value.

/// For each value, the last needed instruction that reads it; past the end for an output.
std::vector<std::uint32_t> last_readers(const Program& draft, const std::vector<Operand>& outputs) {
  std::vector<std::uint32_t> last(draft.instructions.size(), never_used);
  const auto read = [&](std::span<const Operand> operands, std::size_t reader) {
    for (const Operand operand : operands) {
      if (operand.type == Operand::Type::reg && last[operand.index] == never_used) {
        last[operand.index] = static_cast<std::uint32_t>(reader);
      }
    }
  };
  read(outputs, last.size());
  for (std::size_t i = last.size(); i-- > 0;) {
    if (last[i] != never_used || !has_target(draft.instructions[i].opcode)) {
      read(draft.operands_of(draft.instructions[i]), i);
    }
  }
  return last;
}

}  // namespace

Operand Emitter::emit(Opcode opcode, Operands operands) {
  const auto value = static_cast<std::uint32_t>(draft_.instructions.size());
  draft_.append(opcode, value, operands);
  return Operand::reg(value);
}

Operand Emitter::fold(Opcode opcode, Operands operands) {
  const Operand identity = Operand::constant(opcode == Opcode::conjoin);
  std::vector<Operand> kept(operands.begin(), operands.end());
  std::erase(kept, identity);
  if (opcode != Opcode::exclusive_or &&
      std::find(kept.begin(), kept.end(), !identity) != kept.end()) {
    return !identity;
  }
  if (kept.empty()) {
    return identity;
  }
  return kept.size() == 1 ? kept.front() : emit(opcode, kept);
}

Program Emitter::finish(std::vector<Operand> outputs) const {
  std::vector<std::uint32_t> last = last_readers(draft_, outputs);
  std::vector<std::uint32_t> register_of(last.size());
  const auto place = [&](Operand operand) {
    if (operand.type == Operand::Type::reg) {
      operand.index = register_of[operand.index];
    }
    return operand;
  };

  Program program;
  // Room for all releases too. Untouched pages cost nothing, and growing would touch twice as many.
  program.instructions.reserve(2 * draft_.instructions.size());
  program.operands.reserve(2 * draft_.operands.size());
  std::vector<Operand> vacant;
  std::vector<Operand> operands;
  std::vector<Operand> dying;
  for (std::size_t i = 0; i < last.size(); ++i) {
    const Instruction& instruction = draft_.instructions[i];
    if (has_target(instruction.opcode) && last[i] == never_used) {
      continue;
    }
    operands.clear();
    dying.clear();
    for (const Operand operand : draft_.operands_of(instruction)) {
      operands.push_back(place(operand));
      if (operand.type == Operand::Type::reg && last[operand.index] == i) {
        last[operand.index] = never_used;
        dying.push_back(Operand::reg(register_of[operand.index]));
      }
    }
    if (has_target(instruction.opcode)) {
      // Overwriting an operand that dies here saves releasing it.
      std::vector<Operand>& pool = dying.empty() ? vacant : dying;
      if (pool.empty()) {
        pool.push_back(Operand::reg(program.register_count++));
      }
      register_of[i] = pool.back().index;
      pool.pop_back();
    }
    program.append(instruction.opcode, register_of[i], operands);
    if (!dying.empty()) {
      program.append(Opcode::release, 0, dying);
      vacant.insert(vacant.end(), dying.begin(), dying.end());
    }
  }
  for (Operand& output : outputs) {
    output = place(output);
  }
  program.outputs = std::move(outputs);
  return program;
}

}  // namespace chaindd::io
