#include "engine/variables.hpp"

#include <algorithm>
#include <bit>
#include <chaindd/errors.hpp>
#include <charconv>
#include <numeric>

namespace chaindd::detail {
namespace {

[[noreturn]] void refuse_unknown(const char* what, std::uint32_t number, std::size_t count) {
  throw UsageError("there is no " + std::string(what) + " " + std::to_string(number) +
                   "; there are " + std::to_string(count) + " variables, numbered from 0");
}

}  // namespace

void check_order(const std::vector<Variable>& order, std::size_t count) {
  if (order.size() != count) {
    throw UsageError("the order lists " + std::to_string(order.size()) + " variables, not all " +
                     std::to_string(count));
  }
  std::vector<bool> is_listed(count);
  for (const Variable variable : order) {
    if (variable >= count) {
      refuse_unknown("variable", variable, count);
    }
    if (is_listed[variable]) {
      throw UsageError("the order lists variable " + std::to_string(variable) + " twice");
    }
    is_listed[variable] = true;
  }
}

Level checked_variable_count(std::size_t count) {
  if (count > max_variables) {
    throw UsageError(std::to_string(count) + " variables are more than the limit of " +
                     std::to_string(max_variables));
  }
  return static_cast<Level>(count);
}

Level Variables::level_of(Variable variable) const {
  if (variable >= count_) {
    refuse_unknown("variable", variable, count_);
  }
  return order_.level_of(variable);
}

Variable Variables::variable_at(Level level) const {
  if (level >= count_) {
    refuse_unknown("level", level, count_);
  }
  return level < order_.variables.size() ? order_.variables[level] : level;
}

std::vector<Level> Variables::levels_of(const Set& variables) const {
  std::vector<Level> levels(variables.size());
  std::ranges::transform(variables, levels.begin(), [&](Variable one) { return level_of(one); });
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

std::vector<Variable> Variables::order() const {
  std::vector<Variable> all(count_);
  std::iota(all.begin(), all.end(), 0);
  std::ranges::copy(order_.variables, all.begin());
  return all;
}

Variables::Order::Order(std::vector<Variable> top_first) : variables(std::move(top_first)) {
  while (!variables.empty() && variables.back() == variables.size() - 1) {
    variables.pop_back();
  }
  levels.resize(variables.size());
  for (Level level = 0; level < variables.size(); ++level) {
    levels[variables[level]] = level;
  }
}

void Variables::set_order(Order order) noexcept {
  order_ = std::move(order);
  std::erase_if(groups_, [&](const Set& group) {
    const bool is_torn = !is_adjacent(group);
    for (const Variable variable : group) {
      is_grouped_[variable] = !is_torn;
    }
    return is_torn;
  });
}

bool Variables::is_adjacent(const Set& variables) const {
  const auto level = [&](Variable variable) { return order_.level_of(variable); };
  const auto [top, bottom] = std::ranges::minmax(variables, {}, level);
  return level(bottom) - level(top) + 1 == variables.size();
}

void Variables::add_group(const Set& variables) {
  Set group = levels_of(variables);
  if (group.empty()) {
    return;
  }
  is_grouped_.resize(count_);
  for (Variable& member : group) {
    member = variable_at(member);
    if (is_grouped_[member]) {
      throw UsageError("variable " + std::to_string(member) + " is already in a group");
    }
  }
  if (!is_adjacent(group)) {
    throw UsageError("the variables of a group must be on adjacent levels");
  }
  groups_.push_back(group);
  for (const Variable member : group) {
    is_grouped_[member] = true;
  }
}

std::vector<Level> Variables::group_sizes() const {
  std::vector<Level> size_at(count_, 1);
  for (const Set& group : groups_) {
    for (const Variable member : group) {
      size_at[level_of(member)] = static_cast<Level>(group.size());
    }
  }
  std::vector<Level> sizes;
  for (Level level = 0; level < count_; level += size_at[level]) {
    sizes.push_back(size_at[level]);
  }
  return sizes;
}

std::string Variables::name(Variable variable) const {
  static_cast<void>(level_of(variable));
  const auto given = names_.find(variable);
  return given != names_.end() ? given->second : "x" + std::to_string(variable);
}

void Variables::check_new_name(const std::string& name) const {
  if (name.empty()) {
    throw UsageError("a variable's name cannot be empty");
  }
  if (const auto other = named_.find(name); other != named_.end()) {
    throw UsageError("the name '" + name + "' is already that of variable " +
                     std::to_string(other->second));
  }
}

void Variables::set_name(Variable variable, const std::string& name) {
  if (const auto old = named_.find(name); old != named_.end() && old->second == variable) {
    return;
  }
  check_new_name(name);
  // Both entries are made first, so that a failed allocation changes nothing.
  decltype(names_) forward{{variable, name}};
  decltype(named_) backward{{name, variable}};
  names_.reserve(std::bit_ceil(names_.size() + 1));
  forget_name(variable);
  names_.merge(forward);
  named_.merge(backward);
}

void Variables::forget_name(Variable variable) noexcept {
  if (const auto old = names_.find(variable); old != names_.end()) {
    named_.erase(old->second);
    names_.erase(old);
  }
}

std::optional<Variable> Variables::find(std::string_view name) const {
  if (const auto given = named_.find(name); given != named_.end()) {
    return given->second;
  }
  Variable number = count_;
  if (!name.empty()) {
    std::from_chars(name.data() + 1, name.data() + name.size(), number);
  }
  return number < count_ && this->name(number) == name ? std::optional(number) : std::nullopt;
}

}  // namespace chaindd::detail
