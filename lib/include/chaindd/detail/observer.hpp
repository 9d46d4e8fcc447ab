#pragma once

#include <chaindd/manager.hpp>
#include <cstdint>
#include <map>
#include <span>

// How a recorder follows the operations of a manager.
namespace chaindd::detail {

/// An operation, and those of its arguments that are not operands.
struct Call {
  enum class Type : std::uint8_t {
    other,
    cube,
    negate,
    conjoin,
    disjoin,
    exclusive_or,
    difference,
    ite,
    restrict,
    exists,  ///< Of the AND of two operands, which may be the same.
    forall,
    rename,
    compose,
    constrain,
    simplify
  };

  Type type = Type::other;
  std::span<const Literal> literals;
  const Set* variables = nullptr;
  const std::map<Variable, Variable>* renaming = nullptr;
  const std::map<Variable, Function>* replacements = nullptr;
};

/// It must not start an operation of the manager that it observes.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void computed(const Call& call, std::span<const Function> operands,
                        const Function& result) = 0;
  /// The last handle with this slot_of() is gone.
  virtual void released(std::uint32_t slot) noexcept = 0;
  /// The variables from `first` on were added as NewVariables::absent.
  virtual void added_absent(Variable first) = 0;
};

/// Null for none. Throws UsageError if the manager has another.
void set_observer(const Manager& manager, Observer* observer);

/// Grows with every change of the order, also one that Statistics::reorderings does not count
/// because no function was alive, and with every addition of variables.
std::uint64_t order_changes(const Manager& manager);

/// A small number that a result shares with its copies, and with no other handle that is alive.
std::uint32_t slot_of(const Function& f);

}  // namespace chaindd::detail
