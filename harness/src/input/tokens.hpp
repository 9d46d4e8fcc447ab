#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace chaindd::harness {

using Tokens = std::vector<std::string_view>;

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view trimmed(std::string_view text);

/// The text before the first `mark`, or all of it.
inline std::string_view before(std::string_view text, char mark) {
  return text.substr(0, text.find(mark));
}

/// Removes and returns the first token, which is empty at the end. White space always separates.
std::string_view take_token(std::string_view& text, std::string_view separators = {});
Tokens tokens_of(std::string_view text, std::string_view separators = {});

std::string lower_case(std::string_view text);
/// Whether the token is the keyword, which is given in lower case, in any case.
inline bool is_keyword(std::string_view token, std::string_view keyword) {
  return token.size() == keyword.size() && lower_case(token) == keyword;
}

/// A whole decimal number, perhaps signed. One too large for the type becomes its largest value.
std::optional<std::int64_t> to_integer(std::string_view token);

/// A piece of the input for a message: in quotes, shortened, and without control characters.
std::string cited(std::string_view text);

}  // namespace chaindd::harness
