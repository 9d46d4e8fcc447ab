#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "support/values.hpp"

namespace chaindd::harness {

/// Options by name, without dashes. A flag that is set has the value "true".
struct Settings {
  std::map<std::string, std::string> values;

  [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }

  [[nodiscard]] std::string text(const std::string& name, const std::string& fallback = {}) const {
    const auto found = values.find(name);
    return found == values.end() ? fallback : found->second;
  }

  [[nodiscard]] bool flag(const std::string& name) const { return text(name) == "true"; }

  [[nodiscard]] std::uint64_t integer(const std::string& name, std::uint64_t fallback = 0,
                                      std::uint64_t least = 0,
                                      std::uint64_t most = UINT64_MAX) const {
    return has(name) ? parse_integer(name, text(name), least, most) : fallback;
  }

  /// The first of `choices` is the default.
  [[nodiscard]] std::string choice(const std::string& name,
                                   const std::vector<std::string>& choices) const {
    return parse_choice(name, text(name, choices.front()), choices);
  }

  void set(const std::string& name, std::string value) { values[name] = std::move(value); }

  friend bool operator==(const Settings&, const Settings&) = default;
};

}  // namespace chaindd::harness
