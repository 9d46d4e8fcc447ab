#include "formats/expr_ranges.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chaindd/detail/mix.hpp>

#include "formats/expr_lexer.hpp"
#include "text/limits.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Its names and operators, or 0 if it has a range.
std::uint64_t flat_size(const Syntax& node) {
  if (node.type == Syntax::Type::name || node.type >= Syntax::Type::literal) {
    return 1;
  }
  std::uint64_t size = node.type == Syntax::Type::range ? 0 : 1;
  for (auto part = node.parts.begin(); size > 0 && part != node.parts.end(); ++part) {
    const std::uint64_t own = flat_size(*part);
    size = own == 0 ? 0 : size + own;
  }
  return size;
}

}  // namespace

std::string too_many_variables() {
  return fmt::format("more variables than the limit of {}", limits::variables);
}

/// Counts names by their hashes, with a bit for each. So it may count too few, but never too many.
class Ranges::NameTally {
 public:
  explicit NameTally(std::size_t most) : seen_(64 * most + 1), most_(most) {}

  /// False once there are too many.
  bool add(std::uint64_t hash) {
    auto bit = seen_[hash % seen_.size()];
    count_ += bit ? 0 : 1;
    bit = true;
    return count_ <= most_;
  }

 private:
  std::vector<bool> seen_;
  std::size_t most_;
  std::size_t count_ = 0;
};

template <class Visit>
void Ranges::each_value(const Syntax& range, Visit visit) {
  const std::int64_t first = number(range.parts[0]);
  const std::int64_t last = number(range.parts[1]);
  indices_.emplace_back(range.text, first);
  for (std::int64_t value = first; value <= last; ++value) {
    indices_.back().second = value;
    visit(range.parts[2]);
  }
  indices_.pop_back();
}

void Ranges::check(const std::vector<const Syntax*>& formulas, std::size_t most_names,
                   const Notes& notes) {
  for (const Syntax* formula : formulas) {
    check_size(*formula);
  }
  if (steps_ > most_names) {
    NameTally tally(most_names);
    for (const Syntax* formula : formulas) {
      tally_names(*formula, tally);
    }
  }
  for (const auto& [place, remark] : reversed_) {
    if (!remark.empty()) {
      const auto line = 1 + std::count(text_.content.data(), place, '\n');
      notes(fmt::format("{}:{}: {}", text_.name, line, remark));
    }
  }
}

void Ranges::check_range_size(const Syntax& range) {
  const std::int64_t first = number(range.parts[0]);
  const std::int64_t last = number(range.parts[1]);
  // 1..k for k = 0 is empty by design, but k..1 hardly is.
  if (first <= last) {
    reversed_[range.parts[1].text.data()].clear();
  } else if ((first > last + 1 || is_digit(range.parts[1].text[0])) &&
             !reversed_.contains(range.parts[1].text.data())) {
    reversed_[range.parts[1].text.data()] =
        fmt::format("the range {}..{} of {} is empty, because ranges only ascend", first, last,
                    cited(range.text));
  }
  const std::int64_t length = std::max<std::int64_t>(last - first + 1, 0);
  spend(length, range);
  if (const std::uint64_t size = flat_size(range.parts[2]); size > 0) {
    return spend(length * (size - 1), range);
  }
  each_value(range, [&](const Syntax& inner) { check_size(inner); });
}

void Ranges::check_size(const Syntax& formula) {
  if (formula.type == Syntax::Type::range) {
    return check_range_size(formula);
  }
  spend(indices_.empty() ? 0 : 1, formula);
  if (formula.type == Syntax::Type::condition) {
    return number(formula.parts[0]) == 0 ? void() : check_size(formula.parts[1]);
  }
  for (const Syntax& part : formula.parts) {
    if (part.type < Syntax::Type::literal) {
      check_size(part);
    }
  }
  if (formula.type >= Syntax::Type::exactly && formula.type <= Syntax::Type::at_least) {
    const std::int64_t bound = number(formula.parts[0]);
    std::int64_t items = 0;
    for_each(formula.parts[1], [&](const Syntax& /*item*/) { ++items; });
    spend(items * std::max<std::int64_t>(std::min(bound, items - bound), 0), formula);
  }
}

void Ranges::tally_names(const Syntax& formula, NameTally& tally) {
  if (formula.type == Syntax::Type::spread) {
    return for_each(formula, [&](const Syntax& inner) { tally_names(inner, tally); });
  }
  if (formula.type != Syntax::Type::name) {
    for (const Syntax& part : formula.parts) {
      part.type < Syntax::Type::literal ? tally_names(part, tally) : void();
    }
    return;
  }
  // Indices and texts take turns. The last index is added, so that a run of names takes adjacent
  // bits.
  const std::hash<std::string_view> hash_of;
  std::uint64_t hash = hash_of(formula.text);
  for (std::size_t i = 0; i < formula.parts.size(); i += 2) {
    hash =
        chaindd::detail::mix(hash, hash_of(formula.parts[i + 1].text)) + number(formula.parts[i]);
  }
  if (!formula.parts.empty() && !tally.add(hash)) {
    fail(formula, too_many_variables());
  }
}

void Ranges::spend(std::uint64_t steps, const Syntax& place) {
  if (steps > limits::expansion - steps_) {
    fail(place, fmt::format("the ranges expand to more than the limit of {} names and operators",
                            limits::expansion));
  }
  steps_ += steps;
}

void Ranges::for_each(const Syntax& spread, const std::function<void(const Syntax&)>& visit) {
  if (spread.type == Syntax::Type::range) {
    each_value(spread, [&](const Syntax& inner) { for_each(inner, visit); });
  } else if (spread.type == Syntax::Type::spread) {
    for_each(spread.parts[0], visit);
  } else if (spread.type != Syntax::Type::condition) {
    visit(spread);
  } else if (number(spread.parts[0]) != 0) {
    for_each(spread.parts[1], visit);
  }
}

std::int64_t Ranges::number(const Syntax& node) const {
  constexpr std::int64_t largest = 999'999'999'999'999'999;  // So that no sum overflows.
  const std::int64_t value = node.type == Syntax::Type::literal ? node.value
                             : node.type == Syntax::Type::index ? indices_[node.value].second
                                                                : arithmetic(node);
  if (value > largest || value < -largest) {
    fail(node, "the number has more than 18 digits");
  }
  return value;
}

std::int64_t Ranges::arithmetic(const Syntax& node) const {
  const char sign = node.text[0];
  const std::int64_t a = number(node.parts[0]);
  if (node.parts.size() == 1) {
    return sign == '-' ? -a : sign == '!' ? std::int64_t{a == 0} : std::abs(a);
  }
  const auto holds = [](bool condition) { return std::int64_t{condition}; };
  if (sign == '|' || sign == 'o' || sign == '&' || sign == 'a') {
    const bool is_decided = (a != 0) == (sign == '|' || sign == 'o');
    return holds((is_decided ? a : number(node.parts[1])) != 0);
  }
  const std::int64_t b = number(node.parts[1]);
  std::int64_t product = 0;
  switch (sign) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return __builtin_mul_overflow(a, b, &product) ? INT64_MAX : product;
    case '=':
    case '!':
      return holds((a == b) == (sign == '='));
    case '<':
    case '>':
      return holds(a == b ? node.text.size() == 2 : (a < b) == (sign == '<'));
    default:
      break;
  }
  if (b == 0) {
    fail(node, "division by 0");
  }
  // Rounding down makes x[(i - 1) % k] go round a ring.
  const std::int64_t rest = (a % b + b) % b;
  return sign == '%' ? rest : (a - rest) / b;
}

std::string Ranges::name(const Syntax& node) const {
  std::string text(node.text);
  for (const Syntax& part : node.parts) {
    text += part.type == Syntax::Type::text ? std::string(part.text)
                                            : '[' + std::to_string(number(part)) + ']';
  }
  return text;
}

void Ranges::fail(const Syntax& place, const std::string& cause) const {
  std::string values;
  for (const auto& [index, value] : indices_) {
    values += fmt::format("{}{} = {}", values.empty() ? ", where " : ", ", index, value);
  }
  ExprLexer(text_).fail(place.text, cause + values);
}

}  // namespace chaindd::io
