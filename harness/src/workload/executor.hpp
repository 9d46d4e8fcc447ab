#pragma once

#include <chaindd/manager.hpp>
#include <cstddef>
#include <optional>
#include <vector>

#include "workload/plan.hpp"
#include "workload/program.hpp"
#include "workload/signed_function.hpp"

namespace chaindd::harness {

/// Runs a program once. Every value is freed after its last use, with or without a `release`.
class Executor {
 public:
  Executor(const Program& program, const Manager& manager);

  /// The program's outputs.
  std::vector<Function> run();

  /// The share of the instructions that are done.
  [[nodiscard]] double progress() const;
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
  Plan plan_;
  std::vector<SignedFunction> slots_;
  std::size_t next_ = 0;
  std::optional<std::size_t> peak_nodes_;
  double observing_seconds_ = 0;
};

}  // namespace chaindd::harness
