#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "engine/variables.hpp"
#include "symbolic/cubes.hpp"

namespace chaindd::internal {

/// Top first, and without repeats.
inline std::vector<LevelLiteral> by_level(const Variables& variables, const Cube& cube) {
  std::vector<LevelLiteral> literals;
  literals.reserve(cube.size());
  for (const auto [variable, value] : cube) {
    literals.push_back({variables.level_of(Variable{variable}), value});
  }
  std::sort(literals.begin(), literals.end());
  literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
  return literals;
}

/// A level that the result of by_level() has with both values.
inline std::optional<Level> contradiction(const std::vector<LevelLiteral>& literals) {
  const auto first = std::ranges::adjacent_find(literals, {}, &LevelLiteral::level);
  return first != literals.end() ? std::optional(first->level) : std::nullopt;
}

}  // namespace chaindd::internal
