#pragma once

#include <chaindd/variable.hpp>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/numbers.hpp"
#include "view/snapshot.hpp"

namespace chaindd::internal {

/// Throws UsageError unless `order` has each of the variables 0..count-1 once.
void check_order(const std::vector<chaindd::Variable>& order, std::size_t count);
/// The level below that many variables. Throws UsageError if they are more than max_variables.
Level checked_leaf_level(std::size_t count);

/// A manager's variables: their order, names and groups. None costs memory until it is used.
class Variables {
 public:
  /// An order that can be taken without an exception.
  class Order {
   public:
    Order() = default;
    explicit Order(std::vector<chaindd::Variable> top_first);
    explicit Order(const std::vector<Variable>& top_first);

    [[nodiscard]] Level level_of(Variable variable) const {
      return number(variable) < levels_.size() ? levels_[number(variable)]
                                               : Level{number(variable)};
    }
    [[nodiscard]] Variable variable_at(Level level) const {
      return Variable{number(level) < levels_.size() ? (*shared_)[number(level)] : number(level)};
    }
    [[nodiscard]] const SharedOrder& shared() const { return shared_; }

   private:
    SharedOrder shared_;
    std::vector<Level> levels_;
  };

  [[nodiscard]] std::size_t count() const { return number(leaf_level_); }
  [[nodiscard]] Level leaf_level() const { return leaf_level_; }
  void set_leaf_level(Level level) noexcept {
    leaf_level_ = level;
    ++changes_;
  }
  /// Counts the changes of the order and of the number of variables.
  [[nodiscard]] std::uint64_t changes() const { return changes_; }

  /// These throw UsageError for a variable or level that does not exist.
  [[nodiscard]] Level level_of(Variable variable) const;
  [[nodiscard]] Variable variable_at(Level level) const;
  /// Ascending and distinct.
  [[nodiscard]] std::vector<Level> levels_of(const Set& variables) const;

  [[nodiscard]] std::vector<Variable> order() const;
  [[nodiscard]] const SharedOrder& shared_order() const { return order_.shared(); }
  void set_order(Order order) noexcept;

  void add_group(const Set& variables);
  [[nodiscard]] const std::vector<std::vector<Variable>>& groups() const { return groups_; }
  void clear_groups() noexcept {
    groups_.clear();
    is_grouped_.clear();
  }
  /// The sizes of the groups, and 1 for each other variable, top first, in an order that keeps the
  /// groups.
  [[nodiscard]] std::vector<std::uint32_t> group_sizes(const std::vector<Variable>& order) const;

  [[nodiscard]] std::string name(Variable variable) const;
  void set_name(Variable variable, const std::string& name);
  void forget_name(Variable variable) noexcept;
  [[nodiscard]] std::optional<Variable> find(std::string_view name) const;

 private:
  [[nodiscard]] bool is_adjacent(const std::vector<Variable>& group) const;

  Level leaf_level_ = root_level;
  Order order_;
  std::uint64_t changes_ = 0;
  std::vector<std::vector<Variable>> groups_;
  std::vector<bool> is_grouped_;
  std::unordered_map<Variable, std::string> names_;
  std::map<std::string, Variable, std::less<>> named_;
};

}  // namespace chaindd::internal
