#pragma once

#include <algorithm>
#include <chaindd/diagram.hpp>
#include <chaindd/manager.hpp>
#include <chaindd/variable.hpp>
#include <vector>

namespace chaindd::detail {

/// The levels of the set's variables, ascending and each once.
inline std::vector<Level> levels_of(const Manager& manager, const Set& variables) {
  std::vector<Level> levels;
  levels.reserve(variables.size());
  for (const Variable variable : variables) {
    levels.push_back(manager.level_of(variable));
  }
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

inline void store_variables(const Diagram& diagram, const std::vector<Level>& levels, Set& set) {
  set.clear();
  for (const Level level : levels) {
    set.push_back(diagram.variable_at(level));
  }
  if (!std::ranges::is_sorted(set)) {
    std::ranges::sort(set);
  }
}

}  // namespace chaindd::detail
