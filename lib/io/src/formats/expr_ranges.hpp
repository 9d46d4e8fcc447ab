#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "formats/expr_syntax.hpp"

namespace chaindd::io {

/// The cause for an error.
std::string too_many_variables();

/// Gives the indices of a formula their values.
class Ranges {
 public:
  explicit Ranges(const Text& text) : text_(text) {}

  /// Before any range is expanded, refuses formulas that would take more steps than the limit or
  /// have more than `most_names` names. Notes each range that seems meant to descend.
  void check(const std::vector<const Syntax*>& formulas, std::size_t most_names,
             const Notes& notes);

  /// Calls `visit` with the formula inside a spread, once for each value of its indices.
  void for_each(const Syntax& spread, const std::function<void(const Syntax&)>& visit);

  /// These two use the present values of the indices.
  [[nodiscard]] std::int64_t number(const Syntax& node) const;
  [[nodiscard]] std::string name(const Syntax& node) const;

  /// Also says what the indices are.
  [[noreturn]] void fail(const Syntax& place, const std::string& cause) const;

 private:
  class NameTally;

  void check_size(const Syntax& formula);
  void check_range_size(const Syntax& range);
  void spend(std::uint64_t steps, const Syntax& place);
  void tally_names(const Syntax& formula, NameTally& tally);
  template <class Visit>
  void each_value(const Syntax& range, Visit visit);
  [[nodiscard]] std::int64_t arithmetic(const Syntax& node) const;

  const Text& text_;
  std::vector<std::pair<std::string_view, std::int64_t>> indices_;
  std::uint64_t steps_ = 0;
  /// By a range's place: the remark on its ends, or nothing once it has had a value.
  std::map<const char*, std::string> reversed_;
};

}  // namespace chaindd::io
