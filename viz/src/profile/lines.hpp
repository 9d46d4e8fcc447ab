#pragma once

#include <chaindd/viz.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace chaindd::viz {

/// One kind's profile, as the picture and the explorer's map show it.
struct ProfileLine {
  std::string title;
  std::string_view colour;
  std::string about;                 ///< Its size, and what its chains save.
  std::vector<double> heights;       ///< The mean nodes of a level, in each bin of levels.
  std::optional<std::size_t> plain;  ///< The line of the same kind without chains, if it is shown.
};

/// So many levels share a bin, which bounds the size of a picture.
std::size_t levels_per_bin(std::size_t levels);

/// A line for each panel. Throws UsageError unless all have the same number of levels.
std::vector<ProfileLine> profile_lines(std::span<const ProfilePanel> panels);

}  // namespace chaindd::viz
