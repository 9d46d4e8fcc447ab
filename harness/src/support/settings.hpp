#pragma once

#include <map>
#include <string>
#include <utility>

namespace chaindd::harness {

/// Texts by name, as a sweep's folder stores them.
struct Settings {
  std::map<std::string, std::string> values;

  [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }

  [[nodiscard]] std::string text(const std::string& name, const std::string& fallback = {}) const {
    const auto found = values.find(name);
    return found == values.end() ? fallback : found->second;
  }

  void set(const std::string& name, std::string value) { values[name] = std::move(value); }

  friend bool operator==(const Settings&, const Settings&) = default;
};

}  // namespace chaindd::harness
