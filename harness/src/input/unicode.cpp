#include "input/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace chaindd::harness {
namespace {

std::size_t sequence_length(char lead) {
  return std::max(1, std::countl_one(static_cast<unsigned char>(lead)));
}

std::size_t encoded_length(char32_t symbol) {
  constexpr std::array<char32_t, 3> starts{0x80, 0x800, 0x10000};
  return 1 + std::count_if(starts.begin(), starts.end(), [&](char32_t s) { return symbol >= s; });
}

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

bool is_well_formed(std::string_view sequence) {
  if (is_continuation(sequence.front()) ||
      !std::all_of(sequence.begin() + 1, sequence.end(), is_continuation)) {
    return false;
  }
  const std::size_t length = sequence.size();
  const char32_t symbol = take_code_point(sequence);
  const bool surrogate = symbol >= 0xD800 && symbol <= 0xDFFF;
  return encoded_length(symbol) == length && symbol <= 0x10FFFF && !surrogate;
}

}  // namespace

std::size_t valid_utf8_length(std::string_view bytes) {
  std::size_t position = 0;
  while (position < bytes.size()) {
    if (static_cast<unsigned char>(bytes[position]) < 0x80U) {
      ++position;
      continue;
    }
    const std::size_t length = sequence_length(bytes[position]);
    if (length > bytes.size() - position || !is_well_formed(bytes.substr(position, length))) {
      break;
    }
    position += length;
  }
  return position;
}

char32_t take_code_point(std::string_view& text) {
  const std::size_t length = std::min(sequence_length(text.front()), text.size());
  char32_t symbol = static_cast<unsigned char>(text.front());
  if (length > 1) {
    symbol &= 0x7FU >> length;
  }
  for (const char byte : text.substr(1, length - 1)) {
    symbol = (symbol << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  text.remove_prefix(length);
  return symbol;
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

}  // namespace chaindd::harness
