#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "text/text.hpp"

namespace chaindd::io {

/// Walks the lines of a text that are not blank, and reports errors at the current one.
class Lines {
 public:
  /// A `comment` character hides the rest of its line. The text must outlive the walk.
  Lines(std::string name, std::string_view content, char comment = '\n');
  explicit Lines(const Text& text, char comment = '\n') : Lines(text.name, text.content, comment) {}

  /// False at the end, where number() stays at the last line.
  bool next();

  /// Without comment and surrounding space.
  [[nodiscard]] std::string_view line() const { return line_; }
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] const std::string& name() const { return name_; }
  /// What follows the current line.
  [[nodiscard]] std::string_view rest() const { return rest_; }
  void skip_bytes(std::size_t count) { rest_.remove_prefix(count); }
  /// For a parser that walks the text itself: the line that errors name.
  void go_to(std::size_t number) { number_ = number; }

  [[noreturn]] void fail(const std::string& cause) const;
  /// "file:line: remark", for a note.
  [[nodiscard]] std::string located(const std::string& remark) const;

  /// The token as a number from 0 to `limit`. `what` names it in an error: "the number of inputs".
  [[nodiscard]] std::size_t natural(std::string_view token, std::string_view what,
                                    std::size_t limit) const;
  /// Fails with "more `what` than the limit of ..." if there are.
  void check_limit(std::size_t count, std::size_t limit, std::string_view what) const;

 private:
  std::string name_;
  std::string_view rest_;
  std::string_view line_;
  std::size_t number_ = 0;
  char comment_;
};

}  // namespace chaindd::io
