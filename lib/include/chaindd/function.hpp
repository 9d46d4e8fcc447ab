/// \file
/// Boolean functions and their operators.
#pragma once

#include <gmpxx.h>

#include <chaindd/kind.hpp>
#include <chaindd/variable.hpp>
#include <cstddef>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace chaindd {

class Manager;

namespace internal {
struct Access;
struct Root;
}  // namespace internal

/// A Boolean function of all its manager's variables, or equally the family of the sets that
/// satisfy it. It is a value: cheap to copy, and it keeps its nodes and its manager alive.
class Function {
 public:
  /// An empty handle, which can only be assigned, compared, hashed and destroyed.
  Function() noexcept = default;
  /// Shares the nodes, in constant time.
  Function(const Function& other) noexcept;
  /// Leaves `other` empty.
  Function(Function&& other) noexcept : root_(std::exchange(other.root_, nullptr)) {}
  /// Copies or moves, in constant time.
  Function& operator=(Function other) noexcept {
    std::swap(root_, other.root_);
    return *this;
  }
  /// Lets the nodes be collected, once no other handle reaches them.
  ~Function() {
    if (root_ != nullptr) {
      release();
    }
  }

  /// False for an empty handle.
  [[nodiscard]] bool has_value() const noexcept { return root_ != nullptr; }
  /// The manager that owns its nodes.
  [[nodiscard]] Manager manager() const;

  /// Whether it has no solution: the empty family.
  [[nodiscard]] bool is_zero() const;
  /// Whether every assignment is a solution: the family of all sets.
  [[nodiscard]] bool is_one() const;

  /// The value where exactly the variables in `ones` are 1: whether the family holds that set.
  [[nodiscard]] bool evaluate(const Set& ones) const;

  /// The variables that the value depends on.
  [[nodiscard]] Set support() const;

  /// Reachable nodes, leaves included.
  [[nodiscard]] std::size_t node_count() const;

  /// Satisfying assignments over all the manager's variables.
  [[nodiscard]] mpz_class count() const;

  /// `*this = *this & other`.
  Function& operator&=(const Function& other);
  /// `*this = *this | other`.
  Function& operator|=(const Function& other);
  /// `*this = *this ^ other`.
  Function& operator^=(const Function& other);
  /// `*this = *this - other`.
  Function& operator-=(const Function& other);

 private:
  friend struct internal::Access;
  void release() noexcept;

  internal::Root* root_ = nullptr;
};

/// Constant time. Functions of different managers are never equal.
bool operator==(const Function& f, const Function& g) noexcept;

/// NOT: the sets that the family lacks.
Function operator~(const Function& f);
/// AND: the intersection of two families.
Function operator&(const Function& f, const Function& g);
/// OR: the union of two families.
Function operator|(const Function& f, const Function& g);
/// XOR: the symmetric difference of two families.
Function operator^(const Function& f, const Function& g);

/// `f & ~g` in one pass: the difference of two families.
Function operator-(const Function& f, const Function& g);

/// If-then-else: `(condition & then) | (~condition & otherwise)` in one pass.
Function ite(const Function& condition, const Function& then, const Function& otherwise);

/// Nodes reachable from any of the functions, each counted once, leaves included.
std::size_t node_count(std::span<const Function> functions);

/// The same functions in the same order of variables, in a manager of this kind: their own, or else
/// a new one. That has no names, and keeps to the limits and the callback of theirs.
std::vector<Function> in_kind(std::span<const Function> functions, Kind kind);

}  // namespace chaindd

/// Stays the same for as long as a handle of the function lives, across collection and reordering.
template <>
struct std::hash<chaindd::Function> {
  /// The hash, in constant time.
  std::size_t operator()(const chaindd::Function& f) const;
};
