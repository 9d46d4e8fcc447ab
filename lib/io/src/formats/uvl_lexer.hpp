#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "text/text.hpp"

namespace chaindd::io {

struct UvlToken {
  std::string_view text;  ///< Without its quotes.
  std::size_t line = 0;
  bool is_name = false;
  bool is_quoted = false;

  [[nodiscard]] bool is(std::string_view keyword) const { return !is_quoted && text == keyword; }
};

/// A line without its comments. It goes on for as long as a bracket is open.
struct UvlLine {
  std::size_t indent = 0;
  std::vector<UvlToken> tokens;  ///< At least one.
};

/// The text must outlive the lines.
std::vector<UvlLine> uvl_lines(const Text& text);

}  // namespace chaindd::io
