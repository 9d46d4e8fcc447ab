#pragma once

#include <bit>
#include <chaindd/variable.hpp>
#include <cstddef>
#include <string>
#include <vector>

namespace chaindd::harness {

/// Sorted and distinct.
using Words = std::vector<std::u32string>;

/// How words become assignments. A symbol's code is its rank in the alphabet, and null's the next.
class WordCode {
 public:
  /// Throws an InputError if the words need too many variables.
  WordCode(const Words& words, bool binary, bool ascii);

  [[nodiscard]] bool is_binary() const { return binary_; }
  [[nodiscard]] std::size_t length() const { return length_; }
  [[nodiscard]] std::size_t null() const { return alphabet_.size(); }
  /// Variables a position.
  [[nodiscard]] std::size_t width() const { return binary_ ? std::bit_width(null()) : null(); }
  [[nodiscard]] std::size_t variable_count() const { return length_ * width(); }

  [[nodiscard]] Variable variable(std::size_t position, std::size_t i) const {
    return static_cast<Variable>(position * width() + i);
  }

  /// The value of a position's i-th variable.
  [[nodiscard]] bool bit(std::size_t code, std::size_t i) const {
    return binary_ ? ((code >> i) & 1U) != 0 : code == i;
  }

  [[nodiscard]] std::size_t code_of(char32_t symbol) const;
  [[nodiscard]] std::string variable_name(std::size_t position, std::size_t i) const;
  /// The word of a solution, in UTF-8.
  [[nodiscard]] std::string decode(const Set& ones) const;

 private:
  std::u32string alphabet_;
  std::size_t length_ = 0;
  bool binary_;
};

}  // namespace chaindd::harness
