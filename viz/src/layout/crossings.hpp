#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "layout/grid.hpp"

namespace chaindd::viz {

/// Weighs the crossings in a grid as its items move. Crossing a chain node costs far more than
/// crossing an arc, since it takes a detour.
class Crossings {
 public:
  explicit Crossings(Grid& grid);

  [[nodiscard]] double cost() const;
  /// The chain nodes that some step crosses, and the ends of those steps.
  [[nodiscard]] std::set<std::size_t> in_the_way() const;

  /// Moves chain nodes, and the ends of steps that cross them, for as long as that helps.
  void clear_chains();

 private:
  /// From one row to the next: along an arc, or within a chain node if both ends are the same.
  struct Step {
    std::size_t upper;
    std::size_t lower;
    Row row;
  };

  [[nodiscard]] double cost_of(const Step& step) const;
  [[nodiscard]] double cost_of(std::size_t item) const;
  [[nodiscard]] bool cross(const Step& a, const Step& b) const;
  [[nodiscard]] std::vector<double> places_for(std::size_t item) const;
  bool move_to_best_place(std::size_t item);

  std::vector<Item>& items_;
  std::vector<std::vector<Step>> steps_by_row_;
  std::vector<std::vector<Step>> steps_by_item_;
};

}  // namespace chaindd::viz
