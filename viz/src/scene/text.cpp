#include "scene/text.hpp"

#include <algorithm>
#include <chaindd/detail/utf8.hpp>

namespace chaindd::viz {
namespace {

constexpr char32_t replacement_character = 0xFFFD;
constexpr char32_t first_wide_character = 0x2E80;

template <class Measure>
double widest_line(std::string_view text, Measure measure) {
  double widest = 0;
  double line = 0;
  while (!text.empty()) {
    const char32_t character = detail::take_code_point(text);
    line = character == '\n' ? 0 : line + measure(character);
    widest = std::max(widest, line);
  }
  return widest;
}

double width_in_ems(char32_t character) {
  const auto among = [&](std::u32string_view set) { return set.find(character) != set.npos; };
  if (character >= first_wide_character || among(U"mwMW%@")) {
    return 1;
  }
  if (among(U" ,.:;'()[]!|fijlrtI")) {
    return 0.38;
  }
  return character >= 'A' && character <= 'Z' ? 0.74 : 0.64;
}

}  // namespace

std::string printable(std::string_view name, int most) {
  std::string result;
  for (int count = 0; count < most && !name.empty(); ++count) {
    const std::string_view before = name;
    const char32_t character = detail::take_code_point(name);
    const bool is_control = character < 0x20 || (character >= 0x7F && character < 0xA0);
    const bool is_broken = character >= replacement_character && character <= 0xFFFF;
    result += is_control || is_broken ? "\uFFFD" : before.substr(0, before.size() - name.size());
  }
  return name.empty() ? result : result + "…";
}

std::size_t columns_of(std::string_view text) {
  return static_cast<std::size_t>(
      widest_line(text, [](char32_t c) { return c >= first_wide_character ? 2 : 1; }));
}

double width_of(std::string_view text, double font_size) {
  return font_size * widest_line(text, width_in_ems);
}

std::string with_commas(std::size_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3; end -= 3) {
    digits.insert(end - 3, ",");
  }
  return digits;
}

std::string counted(std::size_t number, const std::string& noun) {
  return with_commas(number) + " " + noun + (number == 1 ? "" : "s");
}

}  // namespace chaindd::viz
