#include "formats/uvl_lexer.hpp"

#include <algorithm>

#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

constexpr std::string_view uvl_signs = "{}[](),.!&|<>=+-*/\"";

class UvlLexer {
 public:
  explicit UvlLexer(const Text& text) : text_(text), rest_(text.content) {}

  std::vector<UvlLine> lines() && {
    constexpr std::size_t tab_stop = 8;
    bool starts_line = true;
    bool is_indenting = true;
    std::size_t indent = 0;
    while (!rest_.empty()) {
      const char first = rest_.front();
      if (first == '\n' && brackets_.empty()) {
        starts_line = is_indenting = true;
        indent = 0;
      } else if (is_space(first)) {
        indent += !is_indenting ? 0 : first == '\t' ? tab_stop - indent % tab_stop : 1;
      } else {
        is_indenting = false;
        if (!skip_comment()) {
          if (std::exchange(starts_line, false)) {
            lines_.push_back({indent});
          }
          lines_.back().tokens.push_back(token());
        }
        continue;
      }
      take(1);
    }
    if (!brackets_.empty()) {
      throw InputError(text_.name, brackets_.back().line,
                       cited(brackets_.back().text) + " is never closed");
    }
    return std::move(lines_);
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    line_ += std::ranges::count(taken, '\n');
    return taken;
  }

  bool skip_comment() {
    if (rest_.starts_with("//")) {
      take(rest_.find('\n'));
      return true;
    }
    if (!rest_.starts_with("/*")) {
      return false;
    }
    const std::size_t end = rest_.find("*/", 2);
    if (end == std::string_view::npos) {
      throw InputError(text_.name, line_, "the comment is never closed");
    }
    take(end + 2);
    return true;
  }

  UvlToken token() {
    const char first = rest_.front();
    if (first == '"' || first == '\'') {
      const std::size_t end = rest_.find_first_of(std::string{first, '\n'}, 1);
      if (end == std::string_view::npos || rest_[end] != first) {
        throw InputError(text_.name, line_, "the quotation is never closed");
      }
      return {take(end + 1).substr(1, end - 1), line_, first == '"' && end > 1, true};
    }
    const auto ends_word = [](char c) {
      return is_space(c) || uvl_signs.find(c) != std::string_view::npos;
    };
    if (!ends_word(first)) {
      return {take(std::ranges::find_if(rest_, ends_word) - rest_.begin()), line_, true};
    }
    const UvlToken sign{take(rest_.starts_with("<=>")  ? 3
                             : rest_.starts_with("=>") ? 2
                                                       : 1),
                        line_};
    if (first == '(' || first == '[' || first == '{') {
      brackets_.push_back(sign);
    } else if (const std::size_t closed = std::string_view(")]}").find(first);
               closed != std::string_view::npos) {
      if (brackets_.empty() || brackets_.back().text[0] != "([{"[closed]) {
        throw InputError(text_.name, line_, cited(sign.text) + " closes no bracket of its kind");
      }
      brackets_.pop_back();
    }
    return sign;
  }

  const Text& text_;
  std::string_view rest_;
  std::size_t line_ = 1;
  std::vector<UvlToken> brackets_;
  std::vector<UvlLine> lines_;
};

}  // namespace

std::vector<UvlLine> uvl_lines(const Text& text) { return UvlLexer(text).lines(); }

}  // namespace chaindd::io
