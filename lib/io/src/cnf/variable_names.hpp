#pragma once

#include <chaindd/io/errors.hpp>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "text/lines.hpp"

namespace chaindd::io {

/// Collects the names that comments such as "c 12 Credit Card" or "c varname 12 rain" give to
/// variables.
class CommentedNames {
 public:
  /// Takes what follows the "c", which must outlive this.
  void read(std::string_view comment, const Lines& lines);

  /// One distinct name per variable: its number, if no comment names it.
  [[nodiscard]] std::vector<std::string> names(std::size_t variables, const std::string& file,
                                               const Notes& notes) const;

 private:
  struct Entry {
    std::int64_t number;
    std::string_view name;
    std::size_t line;
    bool is_marked;  ///< By a keyword, quotes or a type, so that it cannot be prose.
  };

  [[nodiscard]] static bool are_names(const std::vector<const Entry*>& chosen);

  std::vector<Entry> entries_;
};

}  // namespace chaindd::io
