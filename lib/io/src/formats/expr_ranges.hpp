#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "formats/expr_syntax.hpp"

namespace chaindd::io {

/// Gives the indices of a formula their values.
class Ranges {
 public:
  explicit Ranges(const Text& text) : text_(text) {}

  /// Refuses a formula whose ranges would take more steps than the limit, before any is expanded.
  void check_size(const Syntax& formula);
  /// Counts further steps towards that limit.
  void spend(std::uint64_t steps, const Syntax& place);

  /// Calls `visit` with the formula inside a spread, once for each value of its indices.
  void for_each(const Syntax& spread, const std::function<void(const Syntax&)>& visit);

  /// These two use the present values of the indices.
  [[nodiscard]] std::int64_t number(const Syntax& node) const;
  [[nodiscard]] std::string name(const Syntax& node) const;

  /// Also says what the indices are.
  [[noreturn]] void fail(const Syntax& place, const std::string& cause) const;

 private:
  template <class Visit>
  void each_value(const Syntax& range, Visit visit);
  [[nodiscard]] std::int64_t arithmetic(const Syntax& node) const;

  const Text& text_;
  std::vector<std::pair<std::string_view, std::int64_t>> indices_;
  std::uint64_t steps_ = 0;
};

}  // namespace chaindd::io
