#include "engine/variables.hpp"

#include <algorithm>
#include <bit>
#include <chaindd/errors.hpp>
#include <charconv>

namespace chaindd::internal {
namespace {

[[noreturn]] void refuse_unknown(const char* what, std::uint32_t number, std::size_t count) {
  throw UsageError("there is no " + std::string(what) + " " + std::to_string(number) +
                   "; there are " + std::to_string(count) + " variables, numbered from 0");
}

}  // namespace

void check_order(const std::vector<chaindd::Variable>& order, std::size_t count) {
  if (order.size() != count) {
    throw UsageError("the order lists " + std::to_string(order.size()) + " variables, not all " +
                     std::to_string(count));
  }
  std::vector<bool> is_listed(count);
  for (const chaindd::Variable variable : order) {
    if (variable >= count) {
      refuse_unknown("variable", variable, count);
    }
    if (is_listed[variable]) {
      throw UsageError("the order lists variable " + std::to_string(variable) + " twice");
    }
    is_listed[variable] = true;
  }
}

Level checked_leaf_level(std::size_t count) {
  if (count > max_variables) {
    throw UsageError(std::to_string(count) + " variables are more than the limit of " +
                     std::to_string(max_variables));
  }
  return static_cast<Level>(count);
}

Variables::Order::Order(std::vector<chaindd::Variable> top_first) {
  while (!top_first.empty() && top_first.back() == top_first.size() - 1) {
    top_first.pop_back();
  }
  levels_.resize(top_first.size());
  for (std::uint32_t position = 0; position < top_first.size(); ++position) {
    levels_[top_first[position]] = Level{position};
  }
  if (!top_first.empty()) {
    shared_ = std::make_shared<const std::vector<chaindd::Variable>>(std::move(top_first));
  }
}

Variables::Order::Order(const std::vector<Variable>& top_first) : Order(numbers_of(top_first)) {}

Level Variables::level_of(Variable variable) const {
  if (number(variable) >= count()) {
    refuse_unknown("variable", number(variable), count());
  }
  return order_.level_of(variable);
}

Variable Variables::variable_at(Level level) const {
  if (level >= leaf_level_) {
    refuse_unknown("level", number(level), count());
  }
  return order_.variable_at(level);
}

std::vector<Level> Variables::levels_of(const Set& variables) const {
  std::vector<Level> levels(variables.size());
  std::ranges::transform(variables, levels.begin(),
                         [&](chaindd::Variable variable) { return level_of(Variable{variable}); });
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

std::vector<Variable> Variables::order() const {
  std::vector<Variable> all(count());
  for (Level level = root_level; level < leaf_level_; ++level) {
    all[number(level)] = order_.variable_at(level);
  }
  return all;
}

void Variables::set_order(Order order) noexcept {
  order_ = std::move(order);
  ++changes_;
  std::erase_if(groups_, [&](const std::vector<Variable>& group) {
    const bool is_torn = !is_adjacent(group);
    for (const Variable variable : group) {
      is_grouped_[number(variable)] = !is_torn;
    }
    return is_torn;
  });
}

bool Variables::is_adjacent(const std::vector<Variable>& group) const {
  const auto level = [&](Variable variable) { return order_.level_of(variable); };
  const auto [top, bottom] = std::ranges::minmax(group, {}, level);
  return level(bottom) - level(top) + 1 == group.size();
}

void Variables::add_group(const Set& variables) {
  std::vector<Variable> group;
  is_grouped_.resize(count());
  for (const Level level : levels_of(variables)) {
    group.push_back(variable_at(level));
    if (is_grouped_[number(group.back())]) {
      throw UsageError("variable " + std::to_string(number(group.back())) +
                       " is already in a group");
    }
  }
  if (group.empty()) {
    return;
  }
  if (!is_adjacent(group)) {
    throw UsageError("the variables of a group must be on adjacent levels");
  }
  groups_.push_back(group);
  for (const Variable variable : group) {
    is_grouped_[number(variable)] = true;
  }
}

std::vector<std::uint32_t> Variables::group_sizes(const std::vector<Variable>& order) const {
  std::vector<std::uint32_t> size_of(count(), 1);
  for (const std::vector<Variable>& group : groups_) {
    for (const Variable variable : group) {
      size_of[number(variable)] = static_cast<std::uint32_t>(group.size());
    }
  }
  std::vector<std::uint32_t> sizes;
  for (std::size_t top = 0; top < count(); top += size_of[number(order[top])]) {
    sizes.push_back(size_of[number(order[top])]);
  }
  return sizes;
}

std::string Variables::name(Variable variable) const {
  static_cast<void>(level_of(variable));
  if (const auto given = names_.find(variable); given != names_.end()) {
    return given->second;
  }
  std::string name = "x" + std::to_string(number(variable));
  while (named_.contains(name)) {
    name += '_';
  }
  return name;
}

void Variables::set_name(Variable variable, const std::string& name) {
  if (name.empty()) {
    throw UsageError("a variable's name cannot be empty");
  }
  if (const auto other = named_.find(name); other != named_.end()) {
    if (other->second == variable) {
      return;
    }
    throw UsageError("the name '" + name + "' is already that of variable " +
                     std::to_string(number(other->second)));
  }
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
  std::uint32_t digits = number(leaf_level_);
  if (!name.empty()) {
    std::from_chars(name.data() + 1, name.data() + name.size(), digits);
  }
  const Variable variable{digits};
  return digits < count() && this->name(variable) == name ? std::optional(variable) : std::nullopt;
}

}  // namespace chaindd::internal
