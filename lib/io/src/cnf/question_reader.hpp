#pragma once

#include <gmpxx.h>

#include <chaindd/io/errors.hpp>
#include <chaindd/io/question.hpp>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace chaindd::io {

/// Collects the lines of a CNF file that say what to count: its type, projection, weights and
/// multiplier. They are checked only by question(), since to any other use they are comments.
class QuestionLines {
 public:
  /// Whether the line is one of them. Its text must outlive this.
  bool take(std::string_view line, std::size_t number);

  [[nodiscard]] Question question(std::size_t variables, const std::string& file,
                                  const Notes& notes) const;

  /// Says what is passed over when the formula is built as it stands.
  void note_ignored(const std::string& file, const Notes& notes) const;

  /// What a line gives.
  enum class Topic : std::uint8_t {
    type,
    show,
    independent,
    weight,
    bare_weight,
    all_weights,
    multiplier
  };

  struct Line {
    Topic topic;
    std::string_view arguments;
    std::size_t number;
  };

 private:
  std::vector<Line> lines_;
};

}  // namespace chaindd::io
