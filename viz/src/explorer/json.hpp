#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

// Just enough JSON, in a form that is safe inside a script element.
namespace chaindd::viz {

inline std::string json_text(std::string_view text) {
  std::string json = "\"";
  for (const char c : text) {
    const bool is_plain = static_cast<unsigned char>(c) >= ' ' && c != '"' && c != '\\' && c != '<';
    json += is_plain ? std::string(1, c) : fmt::format("\\u{:04x}", static_cast<int>(c));
  }
  return json + '"';
}

std::string json_list(const auto& items, const auto& to_json) {
  std::string json = "[";
  for (const auto& item : items) {
    json += json.size() > 1 ? "," : "";
    json += to_json(item);
  }
  return json + ']';
}

std::string json_numbers(const auto& numbers) {
  return json_list(numbers, [](auto number) { return fmt::to_string(number); });
}

}  // namespace chaindd::viz
