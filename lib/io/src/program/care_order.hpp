#pragma once

#include <chaindd/io/program.hpp>
#include <chaindd/manager.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "program/foreign.hpp"

namespace chaindd::io {

/// Gives constrain() and simplify() the results that they have in one order, whichever order the
/// operands' manager is in. Where the two differ, a second manager does the work.
class CareOrder {
 public:
  /// Some of the manager's variables, top first. No operand may depend on the others.
  explicit CareOrder(std::vector<Variable> order) : order_(std::move(order)) {}

  Function apply(Opcode opcode, const Function& f, const Function& care);
  Foreign apply(Opcode opcode, const Foreign& f, const Foreign& care);

  [[nodiscard]] bool has_second_manager() const { return second_.has_value(); }

 private:
  bool holds_in(const Manager& manager);
  [[nodiscard]] Diagram in_second(Opcode opcode, const Diagram& operands) const;

  std::vector<Variable> order_;
  std::optional<Manager> second_;
  std::optional<std::uint64_t> order_changes_;  // When `holds_` was found.
  bool holds_ = false;
};

/// An empty manager like `manager`, under its limits, with the variables `top` above the others.
Manager in_other_order(const Manager& manager, const std::vector<Variable>& top);

}  // namespace chaindd::io
