#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <optional>
#include <string_view>

namespace chaindd::detail {

/// Removes the first code point of a text that is not empty. If that is not well-formed UTF-8, it
/// removes one byte and gives nothing.
inline std::optional<char32_t> take_utf8(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  char32_t symbol = lead & (0x7FU >> length);
  bool valid = length >= 2 && length <= 4 && length <= text.size();
  for (std::size_t i = 1; valid && i < length; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    valid = (byte & 0xC0U) == 0x80;
    symbol = (symbol << 6U) | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  valid = valid && symbol >= smallest[length] && symbol <= 0x10FFFF &&
          (symbol < 0xD800 || symbol > 0xDFFF);
  text.remove_prefix(valid ? length : 1);
  return valid || length == 0 ? std::optional(symbol) : std::nullopt;
}

/// The same, with U+FFFD for such a byte.
inline char32_t take_code_point(std::string_view& text) {
  return take_utf8(text).value_or(U'\uFFFD');
}

}  // namespace chaindd::detail
