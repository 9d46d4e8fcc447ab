#include "text/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chaindd/io/errors.hpp>
#include <utility>

#include "text/tokens.hpp"

namespace chaindd::io {

Lines::Lines(std::string name, std::string_view content, char comment)
    : name_(std::move(name)), rest_(content), comment_(comment) {}

bool Lines::next() {
  line_ = {};
  while (line_.empty() && !rest_.empty()) {
    const std::string_view whole = before(rest_, '\n');
    rest_.remove_prefix(std::min(whole.size() + 1, rest_.size()));
    ++number_;
    line_ = trimmed(before(whole, comment_));
  }
  return !line_.empty();
}

void Lines::fail(const std::string& cause) const {
  throw InputError(name_, std::max<std::size_t>(number_, 1), cause);
}

std::string Lines::located(const std::string& remark) const {
  return fmt::format("{}:{}: {}", name_, number_, remark);
}

std::size_t Lines::natural(std::string_view token, std::string_view what, std::size_t limit) const {
  if (token.empty()) {
    fail(fmt::format("{} is missing", what));
  }
  const std::int64_t value = to_integer(token).value_or(-1);
  if (value < 0) {
    fail(fmt::format("expected {}, not {}", what, cited(token)));
  }
  if (static_cast<std::size_t>(value) > limit) {
    fail(fmt::format("{} is {}, above the limit of {}", what, cited(token), limit));
  }
  return static_cast<std::size_t>(value);
}

void Lines::check_limit(std::size_t count, std::size_t limit, std::string_view what) const {
  if (count > limit) {
    fail(fmt::format("more {} than the limit of {}", what, limit));
  }
}

}  // namespace chaindd::io
