#include "text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "text/unicode.hpp"

namespace chaindd::io {

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

std::string_view take_token(std::string_view& text, std::string_view separators) {
  const auto separates = [&](char c) {
    return is_space(c) || std::find(separators.begin(), separators.end(), c) != separators.end();
  };
  const auto* const start = std::find_if_not(text.begin(), text.end(), separates);
  const auto* const end = std::find_if(start, text.end(), separates);
  text = {end, text.end()};
  return {start, end};
}

Tokens tokens_of(std::string_view text, std::string_view separators) {
  Tokens tokens;
  for (auto token = take_token(text, separators); !token.empty();
       token = take_token(text, separators)) {
    tokens.push_back(token);
  }
  return tokens;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') {
      c = static_cast<char>(c - 'A' + 'a');
    }
  }
  return lower;
}

std::optional<std::int64_t> to_integer(std::string_view token) {
  const bool negative = token.starts_with('-');
  if (negative || token.starts_with('+')) {
    token.remove_prefix(1);
  }
  if (token.empty() || !std::all_of(token.begin(), token.end(), is_digit)) {
    return std::nullopt;
  }
  std::int64_t value = std::numeric_limits<std::int64_t>::max();
  std::from_chars(token.data(), token.data() + token.size(), value);
  return negative ? -value : value;
}

std::string cited(std::string_view text) {
  constexpr std::size_t longest = 80;
  const std::string_view head = text.substr(0, longest);
  const std::string_view shown = head.substr(0, valid_utf8_length(head));
  std::string result = "'";
  for (const char c : shown) {
    const bool control = static_cast<unsigned char>(c) < 0x20U || c == '\x7F';
    result += control && c != '\t' ? fmt::format("\\x{:02X}", int{c}) : std::string(1, c);
  }
  return result + (shown.size() < text.size() ? "...'" : "'");
}

}  // namespace chaindd::io
