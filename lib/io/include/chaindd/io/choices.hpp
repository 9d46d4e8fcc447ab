/// \file
/// The names by which users choose an order and a reordering.
#pragma once

#include <array>
#include <chaindd/io/options.hpp>
#include <optional>
#include <string_view>

namespace chaindd::io {

/// Every way of reordering, the default first.
inline constexpr std::array all_reorders{Reorder::none, Reorder::sift, Reorder::automatic};

/// "none", "sift" or "auto".
std::string_view to_string(Reorder reorder);
/// The inverse of that, or nothing for another name.
std::optional<Reorder> parse_reorder(std::string_view name);

/// The rule that "auto", "file", "fanin" or "comments" names, or nothing for another name.
std::optional<Order> parse_order(std::string_view name);

}  // namespace chaindd::io
