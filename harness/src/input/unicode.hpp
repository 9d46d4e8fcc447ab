#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace chaindd::harness {

/// The length of the longest prefix that is well-formed UTF-8.
std::size_t valid_utf8_length(std::string_view bytes);

/// Removes the first code point from text that is well-formed and not empty.
char32_t take_code_point(std::string_view& text);

std::u32string to_code_points(std::string_view text);
std::string to_utf8(std::u32string_view symbols);

/// Unicode's white space, and the zero-width space.
bool is_unicode_space(char32_t symbol);

}  // namespace chaindd::harness
