#include <fmt/format.h>

#include <algorithm>
#include <chaindd/io/text.hpp>

#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/tokens.hpp"
#include "text/unicode.hpp"

namespace chaindd::io {
namespace {

void trim_word(std::u32string& word) {
  word.erase(std::find_if_not(word.rbegin(), word.rend(), is_unicode_space).base(), word.end());
  word.erase(word.begin(), std::find_if_not(word.begin(), word.end(), is_unicode_space));
}

void check_ascii(const std::u32string& word, const Lines& lines) {
  for (const char32_t symbol : word) {
    if (symbol > 0x7F) {
      lines.fail(fmt::format("the symbol {} (U+{:04X}) is not ASCII; use --alphabet compact",
                             cited(to_utf8({&symbol, 1})), std::uint32_t{symbol}));
    }
  }
}

}  // namespace

std::vector<std::u32string> read_word_list(const Text& text, bool ascii_only) {
  std::vector<std::u32string> words;
  Lines lines(text);
  while (lines.next()) {
    std::u32string word = to_code_points(lines.line());
    trim_word(word);
    lines.check_limit(word.size(), limits::word_length, "symbols in a word");
    if (ascii_only) {
      check_ascii(word, lines);
    }
    if (!word.empty()) {
      words.push_back(std::move(word));
    }
  }
  if (words.empty()) {
    lines.fail("the list has no words");
  }
  std::sort(words.begin(), words.end());
  words.erase(std::unique(words.begin(), words.end()), words.end());
  return words;
}

}  // namespace chaindd::io
