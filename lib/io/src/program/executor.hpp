#pragma once

#include <chaindd/io/errors.hpp>
#include <chaindd/io/program.hpp>
#include <chaindd/manager.hpp>
#include <cstddef>
#include <optional>
#include <vector>

#include "program/care_order.hpp"
#include "program/plan.hpp"
#include "program/signed_function.hpp"

namespace chaindd::io {

/// Runs a program once, on a Manager or a ForeignManager. Every value is freed after its last use,
/// with or without a `release`.
template <class AnyManager>
class Executor {
  using Handle = decltype(std::declval<AnyManager>().zero());
  using Value = Signed<Handle>;

 public:
  /// The program's variable i is the manager's `variables[i]`. Its reports go to `notes`.
  Executor(const Program& program, const AnyManager& manager,
           const std::vector<Variable>& variables, const Notes& notes);

  /// The program's outputs. It keeps `done` at the share of the instructions that are done.
  std::vector<Handle> run(double& done);
  /// Carries out the next instruction of run(), if there is one.
  bool step(double& done);

  [[nodiscard]] std::optional<std::size_t> peak_nodes() const { return peak_nodes_; }
  /// The time that peaks and reports took.
  [[nodiscard]] double observing_seconds() const { return observing_seconds_; }

 private:
  Value value_of(Operand operand);
  /// The value of the entry of Program::operands, freeing its slot if nothing else needs it.
  Value read(std::size_t position);
  /// The same for an entry that names a variable, without building that variable.
  Literal read_literal(std::size_t position);
  [[nodiscard]] Handle plain(Value f) const;

  Value compute(const Instruction& instruction);
  Value fold(const Instruction& instruction);
  Value substitute(const Instruction& instruction);
  Handle combine(const Instruction& instruction);
  Handle cared_for(Opcode opcode, const Handle& f, const Handle& care);
  void set_care_order(const Instruction& instruction);
  void observe(const Instruction& instruction);
  /// `declared` has the program's variables in the functions' manager, or nothing if they are
  /// alike.
  void report(Opcode opcode, const std::vector<Function>& functions,
              const std::vector<Variable>& declared);

  const Program& program_;
  const AnyManager& manager_;
  const std::vector<Variable>& variables_;
  const Notes& notes_;
  Plan plan_;
  std::vector<Value> slots_;
  std::size_t next_ = 0;
  std::size_t stores_ = 0;
  std::optional<CareOrder> care_order_;
  bool has_noted_help_ = false;
  std::optional<std::size_t> peak_nodes_;
  double observing_seconds_ = 0;
};

}  // namespace chaindd::io
