#pragma once

#include <chaindd/io/text.hpp>
#include <string_view>

namespace chaindd::io {

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Whether the token is the keyword, which is given in lower case, in any case.
inline bool is_keyword(std::string_view token, std::string_view keyword) {
  return token.size() == keyword.size() && lower_case(token) == keyword;
}

}  // namespace chaindd::io
