#include "formats/expr_ranges.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/expr_lexer.hpp"
#include "text/limits.hpp"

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

void Ranges::check_size(const Syntax& formula) {
  if (formula.type == Syntax::Type::range) {
    const std::int64_t length =
        std::max<std::int64_t>(number(formula.parts[1]) - number(formula.parts[0]) + 1, 0);
    spend(length, formula);
    if (const std::uint64_t size = flat_size(formula.parts[2]); size > 0) {
      return spend(length * (size - 1), formula);
    }
    return each_value(formula, [&](const Syntax& inner) { check_size(inner); });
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
