#include "text/unicode.hpp"

#include <algorithm>
#include <array>

namespace chaindd::io {
namespace {

std::size_t encoded_length(char32_t symbol) {
  constexpr std::array<char32_t, 3> starts{0x80, 0x800, 0x10000};
  return 1 + std::count_if(starts.begin(), starts.end(), [&](char32_t s) { return symbol >= s; });
}

}  // namespace

std::size_t valid_utf8_length(std::string_view bytes) {
  for (std::string_view rest = bytes; !rest.empty();) {
    if (static_cast<unsigned char>(rest.front()) < 0x80U) {
      rest.remove_prefix(1);
    } else if (!detail::take_utf8(rest)) {
      return bytes.size() - rest.size() - 1;
    }
  }
  return bytes.size();
}

std::u32string to_code_points(std::string_view text) {
  std::u32string symbols;
  symbols.reserve(text.size());
  while (!text.empty()) {
    symbols += take_code_point(text);
  }
  return symbols;
}

std::string to_utf8(std::u32string_view symbols) {
  std::string text;
  for (const char32_t symbol : symbols) {
    std::size_t rest = encoded_length(symbol) - 1;
    const unsigned marker = rest == 0 ? 0U : 0xFF80U >> rest;
    text += static_cast<char>(marker | (symbol >> (6 * rest)));
    while (rest-- > 0) {
      text += static_cast<char>(0x80U | ((symbol >> (6 * rest)) & 0x3FU));
    }
  }
  return text;
}

bool is_unicode_space(char32_t symbol) {
  constexpr std::u32string_view others =
      U" \t\n\v\f\r\x85\u00A0\u1680\u2028\u2029\u202F\u205F\u3000";
  return (symbol >= 0x2000 && symbol <= 0x200B) || others.find(symbol) != std::u32string_view::npos;
}

}  // namespace chaindd::io
