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

namespace detail {
class Engine;
}

/// What a variable that is added later means to the functions that already exist.
enum class NewVariables : std::uint8_t {
  free,   ///< They do not depend on it, so their counts double.
  absent  ///< It is in none of their sets, so their counts stay.
};

struct Statistics {
  std::uint64_t operations = 0;  ///< Steps of apply that were not terminal cases.
  std::uint64_t depth_first_calls = 0;
  std::uint64_t level_by_level_calls = 0;
  std::uint64_t collections = 0;
  std::uint64_t reorderings = 0;
  std::size_t stored_nodes = 0;  ///< Garbage included.
  std::size_t peak_stored_nodes = 0;
  std::size_t node_bytes = 0;
  std::size_t table_bytes = 0;  ///< The unique table.
  std::size_t total_bytes = 0;  ///< Those two and all working memory: what the limit bounds.
  std::size_t peak_total_bytes = 0;
  double expand_seconds = 0;  ///< The downward passes of level-by-level operations.
  double reduce_seconds = 0;  ///< Their upward passes.
  double collect_seconds = 0;
  double reorder_seconds = 0;
};

/// Owns variables and nodes. Copies refer to the same manager, which lives until the last copy and
/// the last of its functions are gone. A manager and its functions belong to one thread at a time,
/// except for cancel(); different managers share nothing.
class Manager {
 public:
  explicit Manager(Kind kind, std::size_t variables = 0);
  Manager(Kind kind, const std::vector<std::string>& names);
  Manager(const Manager& other) noexcept;
  Manager& operator=(const Manager& other) noexcept;
  ~Manager();

  friend bool operator==(const Manager&, const Manager&) = default;

  [[nodiscard]] Kind kind() const;

  // Variables

  [[nodiscard]] std::size_t variable_count() const;

  /// Adds variables below all others and returns the first.
  Variable add_variables(std::size_t count, NewVariables meaning);
  Variable add_variable(const std::string& name, NewVariables meaning);

  /// The name given to it, or else "x" and its number.
  [[nodiscard]] std::string name(Variable variable) const;
  /// Given names are not empty and differ from each other.
  void set_name(Variable variable, const std::string& name);
  [[nodiscard]] std::optional<Variable> find_variable(std::string_view name) const;

  // Functions

  [[nodiscard]] Function zero() const;
  [[nodiscard]] Function one() const;
  [[nodiscard]] Function variable(Variable variable) const;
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
  [[nodiscard]] Level level_of(Variable variable) const;
  [[nodiscard]] Variable variable_at(Level level) const;

  /// Takes every variable once, top first. It dissolves the groups that it tears apart.
  void set_order(const std::vector<Variable>& order);
  /// Ties variables on adjacent levels, none yet in a group, so that sifting moves them as one.
  void group(const Set& variables);
  /// Looks for an order with fewer nodes in this manager's kind. Never ends larger than it began.
  void sift();
  /// Sifts whenever the diagrams have grown enough, also in the middle of an operation.
  void set_auto_reorder(bool enabled);

  // Resources

  /// Threads inside one operation; 0 means all cores. A new manager uses one.
  void set_threads(unsigned threads);
  [[nodiscard]] unsigned threads() const;

  /// Bounds Statistics::total_bytes. An operation that needs more throws MemoryLimitError.
  void set_memory_limit(std::optional<std::size_t> bytes);
  [[nodiscard]] std::optional<std::size_t> memory_limit() const;
  /// Operations throw TimeLimitError once this much time has passed, counted from this call.
  void set_time_limit(std::optional<std::chrono::duration<double>> limit);
  /// Makes the running operation, or else the next, throw CancelledError. Safe from any thread
  /// and from a signal handler.
  void cancel() const noexcept;
  /// Called about ten times a second while operations run, on the caller's thread. It may throw or
  /// call cancel(), but must not start an operation of this manager.
  void set_progress_callback(std::function<void(const Statistics&)> callback);

  /// Frees unreachable nodes now. This also happens by itself.
  void collect();
  [[nodiscard]] Statistics statistics() const;

 private:
  friend struct detail::Access;
  explicit Manager(detail::Engine& engine) noexcept;

  detail::Engine* engine_;
};

}  // namespace chaindd
