#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "explorer/words.hpp"

namespace chaindd::viz {

/// How soon the layout is needed. The more haste, the smaller the views that get a careful one.
enum class Haste : std::uint8_t { none, some, much };

/// Lays the views out on common rows, as the list of `View` in explorer/data.d.ts. Each small view
/// that is laid out with dot takes one from `careful_layouts`; the others are laid out roughly.
std::string views_json(const std::vector<View>& views, std::size_t& careful_layouts, Haste haste);

}  // namespace chaindd::viz
