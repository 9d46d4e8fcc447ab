#pragma once

#include <chaindd/io/errors.hpp>
#include <chaindd/variable.hpp>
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

  struct Found {
    std::vector<std::string> names;  ///< Distinct: a variable's number, if no comment names it.
    std::vector<Variable> order;     ///< The variables of the comments, as those follow each other.
    std::size_t unsorted_line =
        0;  ///< The first name that follows one of a later variable, if any.
  };

  [[nodiscard]] Found find(std::size_t variables, const std::string& file,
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
