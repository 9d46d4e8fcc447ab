#pragma once

#include <array>
#include <chaindd/detail/scoped.hpp>
#include <cstddef>
#include <vector>

#include "common/handles.hpp"

namespace chaindd::compat {

using detail::TooManyNodes;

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
  virtual ~Space();

  /// Every call of the imitated interface starts with this.
  void begin_call() {
    if (hooks_running_ == 0) [[likely]] {
      ++calls_;
      if (is_unsettled_) [[unlikely]] {
        settle();
      }
    }
  }

  [[nodiscard]] bool is_in_hook() const { return hooks_running_ != 0; }
  /// Runs the program's own code in the middle of a call. The calls that it makes are part of that.
  template <class Hook>
  auto run_hook(Hook hook) {
    const detail::Scoped running(hooks_running_, hooks_running_ + 1);
    return hook();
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

  /// The imitated package's nodes for a function.
  [[nodiscard]] Diagram diagram_of(const Function& f);
  /// How many it has for these functions, leaves included.
  [[nodiscard]] std::size_t size_of(std::span<const Function> functions);
  [[nodiscard]] std::size_t size_of(Entry& entry);
  [[nodiscard]] std::size_t stored_nodes() const { return manager.statistics().stored_nodes; }
  /// All nodes that were ever made.
  [[nodiscard]] std::size_t produced_nodes() const { return freed_nodes_ + stored_nodes(); }

  /// The stored nodes that the last collection found referenced, and the most that any has.
  [[nodiscard]] std::size_t alive() const { return alive_; }
  [[nodiscard]] std::size_t most_alive() const { return most_alive_; }

  /// 0 nodes, and SIZE_MAX bytes, are no limit. A limit on nodes also bounds the memory.
  void set_limits(std::size_t nodes_allowed, std::size_t bytes = SIZE_MAX);
  [[nodiscard]] std::size_t node_limit() const { return node_limit_; }
  [[nodiscard]] std::size_t memory_limit() const { return memory_limit_; }
  [[nodiscard]] bool is_memory_limited_by_nodes() const {
    return manager.memory_limit().value_or(SIZE_MAX) < memory_limit_;
  }

  // These three free all that is not below a reference.
  void collect();
  void sift();
  void set_order(const std::vector<Variable>& order);
  /// Moves the last variable, which nothing depends on, up to this level. It frees nothing.
  void raise_last_variable(Level level);

  /// Call it after changing what wants_reordering() says.
  void unsettle() { is_unsettled_ = true; }

  std::vector<Block> blocks;
  bool moves_only_blocks = false;
  bool keeps_garbage = false;

 protected:
  /// Why the manager collects or reorders.
  enum class Cause : std::uint8_t { growth, collection, sifting, new_order, new_variable };

  /// The garbage that the imitated package may have without collecting it.
  struct Room {
    std::size_t nodes = 0;
    bool counts_unreleased = true;  ///< Whether results that never had a reference fill it too.
  };

  /// The counts are of the imitated package's nodes.
  [[nodiscard]] virtual Room room_for_garbage(std::size_t alive, std::size_t most_alive) const = 0;
  [[nodiscard]] virtual bool wants_reordering() const = 0;
  virtual void notify(detail::Event event, Cause cause) = 0;

 private:
  std::vector<Function> as_imitated(std::span<const Function> functions);
  void forget_order();
  void on_event(detail::Event event);
  void settle();
  void tie_blocks();
  void check_node_limit();
  void free_garbage(bool has_room);

  std::vector<std::array<Handle, 2>> variables_;  // The literals of each, once they are needed.
  // Of the imitated kind, if that is another. Making one for each query would cost all variables.
  std::optional<Manager> twin_;
  bool is_unsettled_ = false;
  int hooks_running_ = 0;
  Cause cause_ = Cause::growth;
  std::size_t node_limit_ = 0;
  std::size_t memory_limit_ = SIZE_MAX;
  std::size_t freed_nodes_ = 0;
  std::size_t nodes_before_ = 0;
  std::size_t kept_garbage_ = 0;
  std::size_t alive_ = 0;
  std::size_t most_alive_ = 0;
  std::size_t most_imitated_ = 0;  // The same in the imitated package's nodes.
  bool has_sifted_ = false;
};

}  // namespace chaindd::compat
