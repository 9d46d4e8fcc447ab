#pragma once

#include <string_view>

// The lines by which a reader tells a recording from other scripts.
namespace chaindd::io::recording {

inline constexpr std::string_view first_line = "# A recording by chaindd\n";
/// Without it, the recording was cut off.
inline constexpr std::string_view last_line = "quit\n";
/// Starts a comment that lists the variables by their numbers, top first.
inline constexpr std::string_view order = "#.order";

/// Whether the bytes start with `first_line`, however an editor has saved it.
bool starts_one(std::string_view bytes);

}  // namespace chaindd::io::recording
