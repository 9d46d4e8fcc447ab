#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "sketch/sketch.hpp"

namespace chaindd::viz {

using Row = std::size_t;

/// The rows that all panels of a picture share. Each level has one, except that a very long run of
/// levels on which nothing begins or ends shares a single row.
class Rows {
 public:
  explicit Rows(std::span<const Sketch> sketches);

  [[nodiscard]] std::size_t count() const { return first_levels_.size(); }
  /// Of each row, counted as in a Vertex.
  [[nodiscard]] const std::vector<Level>& first_levels() const { return first_levels_; }
  [[nodiscard]] Row top(const Vertex& vertex) const { return row_of(vertex, vertex.top); }
  [[nodiscard]] Row bottom(const Vertex& vertex) const { return row_of(vertex, vertex.bottom); }

  /// The text beside a row; none for outputs, leaves and levels that the sketch lacks.
  [[nodiscard]] std::optional<std::string> label(Row row, const Sketch& sketch,
                                                 bool by_number = false) const;

  /// What Options::max_size bounds.
  [[nodiscard]] std::size_t size_of(const Sketch& sketch) const;

 private:
  [[nodiscard]] Row row_of(const Vertex& vertex, Level level) const;

  std::vector<Level> first_levels_;
};

/// Whether the panel at `index` needs a margin of its own.
bool starts_margin(std::span<const Sketch> sketches, std::size_t index);

}  // namespace chaindd::viz
