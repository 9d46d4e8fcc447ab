#include "rows/cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace chaindd::harness {

std::string cell_text(const RealField& field, double value) {
  if (field.style == Column::Style::seconds) {
    return fmt::format("{:.6f}", std::max(value, 0.0));
  }
  if (field.style == Column::Style::megabytes) {
    return fmt::format("{:.1f}", value);
  }
  return std::isnan(value) ? "" : fmt::format("{:.15g}", value);
}

}  // namespace chaindd::harness
