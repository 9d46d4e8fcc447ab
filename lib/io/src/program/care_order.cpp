#include "program/care_order.hpp"

#include <algorithm>
#include <array>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/detail/observer.hpp>
#include <chaindd/logic.hpp>

#include "program/diagrams.hpp"
#include "program/executor.hpp"

namespace chaindd::io {
namespace {

Function to_care_set(Opcode opcode, const Function& f, const Function& care) {
  return opcode == Opcode::constrain ? constrain(f, care) : simplify(f, care);
}

}  // namespace

Manager in_other_order(const Manager& manager, const std::vector<Variable>& top) {
  Manager other(manager.kind(), manager.variable_count());
  other.set_order(completed_order(top, manager.variable_count()));
  other.set_memory_limit(manager.memory_limit());
  other.set_progress_callback([manager](const Statistics&) { detail::checkpoint(manager); });
  return other;
}

Function CareOrder::apply(Opcode opcode, const Function& f, const Function& care) {
  const Manager manager = f.manager();
  if (holds_in(manager)) {
    const detail::OrderLock lock(manager);
    return to_care_set(opcode, f, care);
  }
  if (!second_) {
    second_ = in_other_order(manager, order_);
  }
  return manager.import(in_second(opcode, Diagram(std::array{f, care}))).front();
}

Foreign CareOrder::apply(Opcode opcode, const Foreign& f, const Foreign& care) {
  const ForeignManager& manager = f.manager();
  const Options& options = manager.options();
  // A package knows its variables by the levels at which they start. Each has its own idea of how
  // to simplify.
  if (opcode == Opcode::constrain && options.reorder != Reorder::automatic &&
      std::ranges::is_sorted(order_)) {
    return constrain(f, care);
  }
  if (!second_) {
    second_ = Manager(Kind::bdd_ce, order_.size());
    second_->set_order(order_);
    second_->set_memory_limit(options.memory_limit);
  }
  const Program rebuilding =
      program_of(in_second(opcode, manager.diagram(std::array{f, care})), options);
  double done = 0;
  return Executor(rebuilding, manager, completed_order({}, order_.size()), options.notes)
      .run(done)
      .front();
}

bool CareOrder::holds_in(const Manager& manager) {
  if (const std::uint64_t now = detail::order_changes(manager);
      std::exchange(order_changes_, now) != now) {
    holds_ = std::ranges::is_sorted(order_, {}, [&](Variable v) { return manager.level_of(v); });
  }
  return holds_;
}

Diagram CareOrder::in_second(Opcode opcode, const Diagram& operands) const {
  const std::vector<Function> copies = second_->import(operands);
  return Diagram(to_care_set(opcode, copies[0], copies[1]));
}

}  // namespace chaindd::io
