#include "sketch/rows.hpp"

#include <algorithm>

namespace chaindd::viz {
namespace {

constexpr Level longest_idle_run = 64;

}  // namespace

Rows::Rows(std::span<const Sketch> sketches) {
  if (const std::optional<Window>& window = sketches.front().window) {
    first_levels_ = {0, 1, sketches.front().level_count + 1};
    for (Level level = window->first; level <= window->end; ++level) {
      first_levels_.insert(first_levels_.end() - 1, level + 1);
    }
    first_levels_.erase(std::unique(first_levels_.begin(), first_levels_.end()),
                        first_levels_.end());
    return;
  }
  std::vector<Level> used{1};
  for (const Sketch& sketch : sketches) {
    used.push_back(std::max(sketch.level_count, Level{1}));
    used.push_back(sketch.level_count + 1);
    for (const Vertex& vertex : sketch.vertices) {
      used.push_back(vertex.top);
      used.push_back(vertex.bottom);
    }
  }
  std::ranges::sort(used);
  first_levels_.push_back(used.front());
  for (const Level level : used) {
    const Level last = first_levels_.back();
    if (level > last + 1 + longest_idle_run) {
      first_levels_.insert(first_levels_.end(), {last + 1, level});
    }
    while (first_levels_.back() < level) {
      first_levels_.push_back(first_levels_.back() + 1);
    }
  }
}

Row Rows::row_of(const Vertex& vertex, Level level) const {
  if (vertex.role == Role::leaf) {
    return count() - 1;
  }
  return std::ranges::upper_bound(first_levels_, level) - first_levels_.begin() - 1;
}

std::optional<std::string> Rows::label(Row row, const Sketch& sketch, bool by_number) const {
  const Level level = first_levels_[row];
  if (level == 0 || level > sketch.level_count) {
    return std::nullopt;
  }
  if (first_levels_[row + 1] != level + 1) {
    return "⋮";
  }
  return sketch.level_names.empty() || by_number ? std::to_string(level)
                                                 : sketch.level_names[level - 1];
}

std::size_t Rows::size_of(const Sketch& sketch) const {
  std::size_t size = 0;
  for (const Vertex& vertex : sketch.vertices) {
    size += bottom(vertex) - top(vertex) + 1;
  }
  for (const Arc& arc : sketch.arcs) {
    size += top(sketch.vertices[arc.head]) - bottom(sketch.vertices[arc.tail]) - 1;
  }
  return size;
}

bool starts_margin(std::span<const Sketch> sketches, std::size_t index) {
  return index == 0 || sketches[index].level_count != sketches[index - 1].level_count ||
         sketches[index].level_names != sketches[index - 1].level_names;
}

}  // namespace chaindd::viz
