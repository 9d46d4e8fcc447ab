/// \file
/// Variables, their order, and limits.
#pragma once

#include <chaindd/function.hpp>
#include <chaindd/kind.hpp>
#include <chaindd/variable.hpp>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace chaindd {

class Diagram;

namespace internal {
class Engine;
}

/// What a variable that is added later means to the functions that already exist.
enum class NewVariables : std::uint8_t {
  free,   ///< They do not depend on it, so their counts double.
  absent  ///< It is in none of their sets, so their counts stay.
};

/// A manager's work since it was made, and its memory.
struct Statistics {
  std::uint64_t operations = 0;            ///< Steps of apply that were not terminal cases.
  std::uint64_t depth_first_calls = 0;     ///< Operations that finished depth-first.
  std::uint64_t level_by_level_calls = 0;  ///< Operations that ran level by level.
  std::uint64_t collections = 0;           ///< Garbage collections.
  std::uint64_t reorderings = 0;           ///< Changes of order, asked for or automatic.
  std::size_t stored_nodes = 0;            ///< Garbage included.
  std::size_t peak_stored_nodes = 0;       ///< The most that were stored at once.
  std::size_t node_bytes = 0;              ///< The array of nodes.
  std::size_t table_bytes = 0;             ///< The unique table.
  std::size_t total_bytes = 0;       ///< Those two and all working memory: what the limit bounds.
  std::size_t peak_total_bytes = 0;  ///< The most that `total_bytes` has been.
  double expand_seconds = 0;         ///< The downward passes of level-by-level operations.
  double reduce_seconds = 0;         ///< Their upward passes.
  double collect_seconds = 0;        ///< Garbage collection.
  double reorder_seconds = 0;        ///< Reordering.
  /// Nodes, levels and handles that were visited outside the steps of apply: by lookups, walks,
  /// collections, swaps and queries. With `operations`, it measures work without a clock.
  std::uint64_t other_steps = 0;
};

/// Owns variables and nodes. Copies refer to the same manager, which lives until the last copy and
/// the last of its functions are gone. A manager and its functions belong to one thread at a time,
/// except for cancel(); different managers share nothing.
class Manager {
 public:
  /// Starts with the variables 0..n-1, ordered by number.
  explicit Manager(Kind kind, std::size_t variables = 0);
  /// Starts with one variable per name, the first on top.
  Manager(Kind kind, const std::vector<std::string>& names);
  /// Refers to the same manager; no node is copied.
  Manager(const Manager& other) noexcept;
  /// Refers to the manager of `other` from now on.
  Manager& operator=(const Manager& other) noexcept;
  /// Frees the manager if no other copy and no function is left.
  ~Manager();

  /// Whether both refer to the same manager.
  friend bool operator==(const Manager&, const Manager&) = default;

  /// The kind that it was made with.
  [[nodiscard]] Kind kind() const;

  // Variables

  /// The number of variables, and so of levels.
  [[nodiscard]] std::size_t variable_count() const;

  /// Adds variables below all others and returns the first.
  Variable add_variables(std::size_t count, NewVariables meaning);
  /// Adds one named variable below all others.
  Variable add_variable(const std::string& name, NewVariables meaning);

  /// The name given to it, or else "x" and its number. If another variable was given that name,
  /// this one's gains an underscore.
  [[nodiscard]] std::string name(Variable variable) const;
  /// Given names are not empty and differ from each other.
  void set_name(Variable variable, const std::string& name);
  /// The variable that name() calls so, if any.
  [[nodiscard]] std::optional<Variable> find_variable(std::string_view name) const;

  // Functions

  /// The constant false: the empty family.
  [[nodiscard]] Function zero() const;
  /// The constant true: the family of all sets.
  [[nodiscard]] Function one() const;
  /// Holds where this variable is 1, whatever the others are.
  [[nodiscard]] Function variable(Variable variable) const;
  /// The same by name. An unknown name is a UsageError.
  [[nodiscard]] Function variable(std::string_view name) const;
  /// Variables that it does not mention are free. Contradicting literals give zero().
  [[nodiscard]] Function cube(const Cube& literals) const;

  /// The diagram's functions in this manager's kind and order, one per root. Its variable i is
  /// variable i here, and further variables here are free. Linear when the orders agree.
  [[nodiscard]] std::vector<Function> import(const Diagram& diagram) const;
  /// As above, with the diagram's variable i becoming `variables[i]`.
  [[nodiscard]] std::vector<Function> import(const Diagram& diagram,
                                             const std::vector<Variable>& variables) const;
  /// Converts a function of another manager, of any kind and order.
  [[nodiscard]] Function import(const Function& f) const;

  // Order

  /// The variables from top to bottom.
  [[nodiscard]] std::vector<Variable> order() const;
  /// The position of a variable in order().
  [[nodiscard]] Level level_of(Variable variable) const;
  /// The variable at a position in order().
  [[nodiscard]] Variable variable_at(Level level) const;

  /// Takes every variable once, top first. It dissolves the groups that it tears apart.
  void set_order(const std::vector<Variable>& order);
  /// Ties variables on adjacent levels, none yet in a group, so that sifting moves them as one.
  void group(const Set& variables);
  /// The groups, each with its variables in the order that they had when they were tied.
  [[nodiscard]] std::vector<Set> groups() const;
  /// Dissolves all groups.
  void ungroup();
  /// Looks for an order with fewer nodes in this manager's kind. Never ends larger than it began.
  void sift();
  /// Sifts whenever the diagrams have grown enough, also in the middle of an operation.
  void set_auto_reorder(bool enabled);
  /// Whether that is on.
  [[nodiscard]] bool auto_reorder() const;

  // Resources

  /// Threads inside one operation; 0 means all cores. A new manager uses one. While automatic
  /// reordering is on, they only help to collect, so that the order does not depend on them.
  void set_threads(unsigned threads);
  /// The threads that an operation may use.
  [[nodiscard]] unsigned threads() const;

  /// Bounds Statistics::total_bytes. An operation that needs more throws MemoryLimitError.
  void set_memory_limit(std::optional<std::size_t> bytes);
  /// The limit in bytes, if there is one.
  [[nodiscard]] std::optional<std::size_t> memory_limit() const;
  /// Bounds what each query, Diagram, Ranking or range takes beside the manager's own memory. One
  /// that needs more throws MemoryLimitError. It is apart so that results can still be read once
  /// the other limit has been reached.
  void set_query_memory_limit(std::optional<std::size_t> bytes);
  /// That limit in bytes, if there is one.
  [[nodiscard]] std::optional<std::size_t> query_memory_limit() const;
  /// Operations throw TimeLimitError once this much time has passed, counted from this call.
  void set_time_limit(std::optional<std::chrono::duration<double>> limit);
  /// What is left of that time, if there is a limit. It is negative once the limit has passed.
  [[nodiscard]] std::optional<std::chrono::duration<double>> time_left() const;
  /// Makes the running operation, or else the next, throw CancelledError. Safe from any thread
  /// and from a signal handler.
  void cancel() const noexcept;
  /// Called about ten times a second while operations run, on the caller's thread. It may copy,
  /// drop, compare, hash and query functions, set limits and names, call cancel(), and throw
  /// anything, which reaches the caller. To build a function of this manager or change its
  /// variables is a UsageError. Handles that it captures by value do not keep the manager alive.
  void set_progress_callback(std::function<void(const Statistics&)> callback);
  /// A copy of that callback, which is empty if there is none.
  [[nodiscard]] std::function<void(const Statistics&)> progress_callback() const;

  /// Frees unreachable nodes now. This also happens by itself.
  void collect();
  /// The work so far, and the memory now.
  [[nodiscard]] Statistics statistics() const;

 private:
  friend struct internal::Access;
  explicit Manager(internal::Engine& engine) noexcept;

  internal::Engine* engine_;
};

}  // namespace chaindd
