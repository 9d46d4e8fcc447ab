#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "common/handles.hpp"

namespace chaindd::compat {

/// A program has more nodes than it allowed itself.
struct TooManyNodes {};

/// Variables on adjacent levels that reordering keeps together. Blocks may nest.
struct Block {
  Set variables;
  bool is_fixed = false;  ///< Nothing may move inside it.
};

/// A manager as BuDDy and CUDD have one: handles, variables, a limit on nodes, and reordering.
class Space : public Handles {
 public:
  /// It takes its kind and threads from the environment, and exits if those are wrong.
  explicit Space(Nodes its_nodes);
  ~Space() override;

  /// Every call of the imitated interface starts with this.
  void begin_call() {
    ++calls_;
    if (is_unsettled_) [[unlikely]] {
      settle();
    }
  }

  /// Every result passes through this, on its way to a handle.
  Function&& checked(Function&& f) {
    if (node_limit_ != 0) [[unlikely]] {
      check_node_limit();
    }
    return std::move(f);
  }

  [[nodiscard]] int variable_count() const { return static_cast<int>(variables_.size()); }
  /// Adds variables until there are so many.
  void grow_to(std::size_t count);
  /// It needs no reference. Not for Nodes::zero_suppressed.
  Handle literal(Literal literal);

  /// The nodes that the imitated package would have for these functions, leaves included.
  [[nodiscard]] std::size_t size_of(std::span<const Function> functions) const;
  [[nodiscard]] std::size_t stored_nodes() const { return manager.statistics().stored_nodes; }
  /// All nodes that were ever made.
  [[nodiscard]] std::size_t produced_nodes() const { return freed_nodes_ + stored_nodes(); }

  /// The most that a collection has left.
  [[nodiscard]] std::size_t most_alive() const { return most_alive_; }

  /// 0 nodes, and SIZE_MAX bytes, are no limit. A limit on nodes also bounds the memory.
  void set_limits(std::size_t nodes_allowed, std::size_t bytes = SIZE_MAX);
  [[nodiscard]] std::size_t node_limit() const { return node_limit_; }
  [[nodiscard]] std::size_t memory_limit() const { return memory_limit_; }
  [[nodiscard]] bool is_memory_limited_by_nodes() const {
    return manager.memory_limit().value_or(SIZE_MAX) < memory_limit_;
  }

  /// Frees all that has no reference.
  void collect();
  void sift();
  void set_order(const std::vector<Variable>& order);

  /// Call it after changing the next members, or what wants_reordering() says.
  void unsettle() { is_unsettled_ = true; }

  std::vector<Block> blocks;
  bool moves_only_blocks = false;
  /// Automatic reordering waits until so many nodes have been alive.
  std::size_t reorder_from = 0;
  /// Results that the program never references last while there are fewer nodes. Many programs
  /// rely on that, since the imitated packages collect only once their tables are full.
  std::size_t patience = std::size_t{1} << 20U;
  bool keeps_garbage = false;

 protected:
  /// Why the manager collects or reorders.
  enum class Cause : std::uint8_t { growth, collection, sifting, new_order };

  [[nodiscard]] virtual bool wants_reordering() const = 0;
  virtual void notify(detail::Event event, Cause cause) = 0;

 private:
  [[nodiscard]] Mercy usual_mercy() const override;
  void on_event(detail::Event event);
  void settle();
  void tie_blocks();
  void check_node_limit();
  template <class Work>
  void because(Cause cause, Work work);

  std::vector<std::array<Handle, 2>> variables_;  // The literals of each, once they are needed.
  bool is_unsettled_ = false;
  Cause cause_ = Cause::growth;
  std::size_t node_limit_ = 0;
  std::size_t memory_limit_ = SIZE_MAX;
  std::size_t freed_nodes_ = 0;
  std::size_t nodes_before_ = 0;
  std::size_t most_alive_ = 0;
};

/// Enough memory for so many nodes, but not for an operation that runs far past them.
constexpr std::size_t bytes_for_nodes(std::size_t count) { return (16U << 20U) + 160 * count; }

}  // namespace chaindd::compat
