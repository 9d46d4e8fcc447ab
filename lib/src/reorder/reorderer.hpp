#pragma once

#include <memory>
#include <span>
#include <vector>

#include "store/context.hpp"

namespace chaindd::internal {

/// A copy of a manager's nodes in which adjacent levels can be swapped. The reference counts and
/// lists by level that this takes exist only here.
class Reorderer {
 public:
  virtual ~Reorderer() = default;

  /// Exchanges the variables at `upper` and the level below it.
  virtual void swap(Level upper) = 0;

  /// The nodes that the roots reach, but for leaves that no order can change.
  [[nodiscard]] virtual std::size_t size() const = 0;
  /// The nodes that start on a level.
  [[nodiscard]] virtual std::size_t size_at(Level level) const = 0;
  [[nodiscard]] virtual const std::vector<Variable>& order() const = 0;

  /// Replaces the manager's nodes by these, and updates `roots`. Changes nothing if it throws.
  virtual void write_back(std::span<Edge> roots) = 0;
};

/// The store must hold no garbage.
std::unique_ptr<Reorderer> make_reorderer(Context& context, std::span<const Edge> roots,
                                          std::vector<Variable> order);

}  // namespace chaindd::internal
