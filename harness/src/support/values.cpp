#include "support/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <map>

#include "support/io.hpp"

namespace chaindd::harness {
namespace {

[[noreturn]] void refuse_value(std::string_view option, const std::string& cause) {
  throw OptionError(before(option, ' '), dashed(option) + ": " + cause);
}

struct Quantity {
  double number = 0;
  std::string unit;
};

/// The number is 0 if the text starts with none.
Quantity split_quantity(std::string_view text) {
  text = trimmed(text);
  // libc++ has no from_chars for doubles before 20. strtod alone would also read hexadecimal.
  const std::string decimal(text.substr(0, text.find_first_not_of("0123456789.eE+-")));
  char* end = nullptr;
  const double number = std::strtod(decimal.c_str(), &end);
  return {std::isfinite(number) ? number : 0,
          lower_case(trimmed(text.substr(end - decimal.c_str())))};
}

template <class Number>
Number number_in(std::string_view option, std::string_view text, Number least, Number most) {
  text = trimmed(text);
  Number value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    refuse_value(option,
                 fmt::format("'{}' is not a whole number from {} to {}", text, least, most));
  }
  return value;
}

template <class Number>
std::vector<Number> numbers_in(std::string_view option, std::string_view text, Number least,
                               Number most) {
  std::vector<Number> values;
  for (const std::string& item : parse_list(option, text)) {
    const std::size_t dots = item.find("..");
    const Number first = number_in<Number>(option, item.substr(0, dots), least, most);
    if (dots == std::string::npos) {
      values.push_back(first);
      continue;
    }
    const std::size_t colon = std::min(item.find(':', dots), item.size());
    const auto last =
        number_in<Number>(option, item.substr(dots + 2, colon - dots - 2), least, most);
    const auto step =
        colon == item.size() ? 1 : number_in<Number>(option, &item[colon + 1], 1, most);
    if (last < first) {
      refuse_value(option, fmt::format("the range {} is empty; write {}..{}", item, last, first));
    }
    if (values.size() + static_cast<std::size_t>((last - first) / step) >= max_rows) {
      refuse_value(option, fmt::format("'{}' has more than {} values", text, max_rows));
    }
    for (Number i = 0; i <= (last - first) / step; ++i) {
      values.push_back(first + i * step);
    }
  }
  return values;
}

}  // namespace

std::string dashed(std::string_view option) {
  return (option.size() == 1 ? "-" : "--") + std::string(option);
}

std::vector<std::string> parse_list(std::string_view option, std::string_view text) {
  std::vector<std::string> items;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    items.emplace_back(trimmed(text.substr(start, end - start)));
    if (items.back().empty()) {
      refuse_value(option, fmt::format("a value is missing in '{}'", text));
    }
    start = end + 1;
  }
  return items;
}

std::uint64_t parse_integer(std::string_view option, std::string_view text, std::uint64_t least,
                            std::uint64_t most) {
  return number_in(option, text, least, most);
}

std::vector<std::uint64_t> parse_integers(std::string_view option, std::string_view text,
                                          std::uint64_t least, std::uint64_t most) {
  return numbers_in(option, text, least, most);
}

std::vector<std::int64_t> parse_signed_integers(std::string_view option, std::string_view text) {
  constexpr std::int64_t largest = 999'999'999'999'999'999;
  return numbers_in(option, text, -largest, largest);
}

std::string parse_choice(std::string_view option, std::string_view text,
                         const std::vector<std::string>& choices) {
  std::string lower = lower_case(trimmed(text));
  if (std::find(choices.begin(), choices.end(), lower) == choices.end()) {
    refuse_value(option,
                 fmt::format("unknown value '{}'{}", text, suggestion_or_list(text, choices)));
  }
  return lower;
}

std::size_t parse_size(std::string_view option, std::string_view text) {
  const auto [number, unit] = split_quantity(text);
  const std::size_t power = unit.empty() ? 0 : std::string_view("bkmgt").find(unit[0]);
  const std::string rest = unit.empty() ? "" : unit.substr(1);
  const bool known = power != std::string::npos && (rest.empty() || rest == "b" || rest == "ib");
  const double bytes = known ? std::ldexp(number, static_cast<int>(10 * power)) : 0;
  if (bytes < 1 || bytes > 0x1p60) {
    refuse_value(option, fmt::format("'{}' is not a size such as 500M or 8G", text));
  }
  if (unit.empty() && bytes < 0x1p16) {
    refuse_value(option, fmt::format("'{0}' needs a unit, as in {0}M or {0}G", text));
  }
  return static_cast<std::size_t>(bytes);
}

double parse_length(std::string_view option, std::string_view text) {
  const std::map<std::string, double> per_inch{
      {"in", 1}, {"cm", 2.54}, {"mm", 25.4}, {"pt", 72.27}};
  const auto [number, unit] = split_quantity(text);
  const double inches = per_inch.contains(unit) ? number / per_inch.at(unit) : 0;
  if (!(inches >= 0.25 && inches <= 200)) {
    refuse_value(
        option,
        fmt::format("'{}' is not a length such as 10.8cm, 4in or 307pt, from 0.25 to 200 inches",
                    text));
  }
  return 72 * inches;
}

double parse_seconds(std::string_view option, std::string_view text) {
  const auto [number, unit] = split_quantity(text);
  if (number <= 0 || number > 1e9 || !(unit.empty() || unit == "s")) {
    refuse_value(option, fmt::format("'{}' is not a number of seconds above 0", text));
  }
  return number;
}

}  // namespace chaindd::harness
