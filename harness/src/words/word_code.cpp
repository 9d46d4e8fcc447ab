#include "words/word_code.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "support/io.hpp"

namespace chaindd::harness {

WordCode::WordCode(const Words& words, bool binary, bool ascii) : binary_(binary) {
  std::vector<bool> occurs(128, ascii);
  for (const std::u32string& word : words) {
    length_ = std::max(length_, word.size());
    for (const char32_t symbol : word) {
      if (symbol >= occurs.size()) {
        occurs.resize(symbol + 1);
      }
      occurs[symbol] = true;
    }
  }
  for (char32_t symbol = 0; symbol < occurs.size(); ++symbol) {
    if (occurs[symbol]) {
      alphabet_ += symbol;
    }
  }
  constexpr std::size_t most_variables = 1U << 22U;
  if (variable_count() > most_variables) {
    throw InputError(fmt::format("a word of {} symbols needs {} variables, and the limit is {}",
                                 length_, variable_count(), most_variables));
  }
}

std::size_t WordCode::code_of(char32_t symbol) const {
  return std::lower_bound(alphabet_.begin(), alphabet_.end(), symbol) - alphabet_.begin();
}

std::string WordCode::variable_name(std::size_t position, std::size_t i) const {
  if (binary_) {
    return fmt::format("p{}b{}", position, i);
  }
  // Names must survive order files, scripts and BLIF, so other symbols go by number.
  const auto symbol = static_cast<int>(alphabet_[i]);
  return symbol < 128 && std::isalnum(symbol) != 0 ? fmt::format("p{}_{:c}", position, symbol)
                                                   : fmt::format("p{}_u{:04X}", position, symbol);
}

std::string WordCode::decode(const Set& ones) const {
  std::vector<std::size_t> codes(length_, binary_ ? 0 : null());
  for (const Variable one : ones) {
    std::size_t& code = codes[one / width()];
    code = binary_ ? code | (std::size_t{1} << (one % width())) : one % width();
  }
  std::u32string word;
  for (const std::size_t code : codes) {
    if (code < null()) {
      word += alphabet_[code];
    }
  }
  return to_utf8(word);
}

}  // namespace chaindd::harness
