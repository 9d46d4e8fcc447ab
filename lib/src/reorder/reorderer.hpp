#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "store/context.hpp"

namespace chaindd::internal {

/// A copy of a manager's nodes in which adjacent levels can be swapped. The reference counts and
/// lists by level that this takes exist only here.
class Reorderer {
 public:
  explicit Reorderer(std::vector<Variable> order) : order_(std::move(order)) {}
  virtual ~Reorderer() = default;

  /// Exchanges the variables at `upper` and the level below it.
  virtual void swap(Level upper) = 0;
  [[nodiscard]] const std::vector<Variable>& order() const { return order_; }
  /// The level of a variable.
  Level find(Variable variable);
  /// About how many nodes all swaps have visited.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Keeps a copy of the present state, if it can. That is a quicker way back than many swaps.
  virtual bool save() { return false; }
  /// Goes back to the state that was last saved.
  virtual void restore() {}
  /// The work of either.
  [[nodiscard]] std::uint64_t copying_work() const { return size() / tuned::copies_per_visit; }

  /// The nodes that the roots reach, but for leaves that no order can change.
  [[nodiscard]] virtual std::size_t size() const = 0;
  /// The nodes that start on a level.
  [[nodiscard]] virtual std::size_t size_at(Level level) const = 0;
  [[nodiscard]] std::size_t size_between(Level first, Level end) const;
  /// False only if the variables on these levels can pass each other without a change in size.
  [[nodiscard]] virtual bool interact(Level /*a*/, Level /*b*/) const { return true; }
  /// Whether the variables at `upper` and the level below it only occur together, and each node
  /// treats them alike or as opposites: the extended symmetry of Panda and Somenzi (ICCAD 1995).
  [[nodiscard]] virtual bool is_symmetric(Level /*upper*/) const { return false; }

  /// With the leaf.
  [[nodiscard]] virtual std::size_t node_count() const = 0;
  /// Stores the nodes after the leaf, children first, and updates `roots`. Changes nothing if it
  /// throws.
  virtual void write(Node* nodes, std::span<Edge> roots) const = 0;

 protected:
  std::vector<Variable> order_;
  std::uint64_t work_ = 0;
};

/// How a chained kind's copy is kept. Unrolled, it swaps several times as fast but has the size of
/// the plain kind.
enum class Chains : std::uint8_t { kept, unrolled };

/// Whether the kind has chains, but so few that it pays to unroll them.
bool has_few_chains(const Context& context);

/// The store must hold no garbage.
std::unique_ptr<Reorderer> make_reorderer(Context& context, std::span<const Edge> roots,
                                          std::vector<Variable> order, Chains chains);

/// The same diagrams in the same order, with their chains again. It updates `roots`.
std::unique_ptr<Reorderer> roll_up(Context& context, const Reorderer& unrolled,
                                   std::span<Edge> roots);

}  // namespace chaindd::internal
