#pragma once

#include <chaindd/variable.hpp>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace chaindd::detail {

/// Throws UsageError unless `order` has each of the variables 0..count-1 once.
void check_order(const std::vector<Variable>& order, std::size_t count);
/// Throws UsageError if that is more than max_variables.
Level checked_variable_count(std::size_t count);

/// A manager's variables: their order, names and groups. None costs memory until it is used.
class Variables {
 public:
  [[nodiscard]] Level count() const { return count_; }
  void set_count(Level count) noexcept { count_ = count; }

  /// These throw UsageError for a variable or level that does not exist.
  [[nodiscard]] Level level_of(Variable variable) const;
  [[nodiscard]] Variable variable_at(Level level) const;
  /// Ascending and distinct.
  [[nodiscard]] std::vector<Level> levels_of(const Set& variables) const;

  [[nodiscard]] std::vector<Variable> order() const;
  /// The order without its tail of variables that are at their own level.
  [[nodiscard]] const std::vector<Variable>& shuffled_prefix() const { return order_.variables; }

  /// An order that can be taken without an exception.
  struct Order {
    Order() = default;
    explicit Order(std::vector<Variable> top_first);

    [[nodiscard]] Level level_of(Variable variable) const {
      return variable < levels.size() ? levels[variable] : variable;
    }

    std::vector<Variable> variables;
    std::vector<Level> levels;
  };
  void set_order(Order order) noexcept;

  void add_group(const Set& variables);
  /// The sizes of the runs of levels that move together, top first.
  [[nodiscard]] std::vector<Level> group_sizes() const;

  [[nodiscard]] std::string name(Variable variable) const;
  void check_new_name(const std::string& name) const;
  void set_name(Variable variable, const std::string& name);
  void forget_name(Variable variable) noexcept;
  [[nodiscard]] std::optional<Variable> find(std::string_view name) const;

 private:
  [[nodiscard]] bool is_adjacent(const Set& variables) const;

  Level count_ = 0;
  Order order_;
  std::vector<Set> groups_;
  std::vector<bool> is_grouped_;
  std::unordered_map<Variable, std::string> names_;
  std::map<std::string, Variable, std::less<>> named_;
};

}  // namespace chaindd::detail
