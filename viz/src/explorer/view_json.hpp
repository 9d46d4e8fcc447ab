#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "explorer/words.hpp"

namespace chaindd::viz {

/// Lays the views out on common rows, as the list of `View` in explorer/data.d.ts. Each small view
/// that is laid out with dot takes one from `careful_layouts`; the others are laid out roughly.
std::string views_json(const std::vector<View>& views, std::size_t& careful_layouts);

}  // namespace chaindd::viz
