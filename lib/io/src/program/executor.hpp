#pragma once

#include <chaindd/io/errors.hpp>
#include <chaindd/io/program.hpp>
#include <chaindd/manager.hpp>
#include <cstddef>
#include <optional>
#include <vector>

#include "program/plan.hpp"
#include "program/signed_function.hpp"

namespace chaindd::io {

/// Runs a program once. Every value is freed after its last use, with or without a `release`.
class Executor {
 public:
  /// The program's variable i is the manager's `variables[i]`. Its reports go to `notes`.
  Executor(const Program& program, const Manager& manager, const std::vector<Variable>& variables,
           const Notes& notes);

  /// The program's outputs. It keeps `done` at the share of the instructions that are done.
  std::vector<Function> run(double& done);
  /// Carries out the next instruction of run(), if there is one.
  bool step(double& done);

  [[nodiscard]] std::optional<std::size_t> peak_nodes() const { return peak_nodes_; }
  /// The time that peaks and reports took.
  [[nodiscard]] double observing_seconds() const { return observing_seconds_; }

 private:
  SignedFunction value_of(Operand operand);
  /// The value of the entry of Program::operands, freeing its slot if nothing else needs it.
  SignedFunction read(std::size_t position);
  [[nodiscard]] Function plain(SignedFunction f) const;

  SignedFunction compute(const Instruction& instruction);
  SignedFunction substitute(const Instruction& instruction);
  void observe(const Instruction& instruction);

  const Program& program_;
  Manager manager_;
  const std::vector<Variable>& variables_;
  const Notes& notes_;
  Plan plan_;
  std::vector<SignedFunction> slots_;
  std::size_t next_ = 0;
  std::optional<std::size_t> peak_nodes_;
  double observing_seconds_ = 0;
};

}  // namespace chaindd::io
