#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "support/io.hpp"

namespace chaindd::harness {

/// One value for each parameter of a source, by name.
struct Parameters {
  using Value = std::variant<std::string, std::int64_t, bool>;

  std::map<std::string, Value> values;

  [[nodiscard]] bool has(const std::string& name) const { return values.contains(name); }
  [[nodiscard]] std::uint64_t number(const std::string& name) const {
    return std::get<std::int64_t>(values.at(name));
  }
  [[nodiscard]] bool flag(const std::string& name) const {
    return has(name) && std::get<bool>(values.at(name));
  }
  /// Empty if there is no such parameter.
  [[nodiscard]] std::string text(const std::string& name) const;

  friend bool operator==(const Parameters&, const Parameters&) = default;
};

std::string to_string(const Parameters::Value& value);

/// An option of a source, and a column of its rows. Numbers and choices take lists.
struct Parameter {
  enum class Type : std::uint8_t { number, choice, flag, text };

  std::string name;
  Type type = Type::text;
  std::string value;  ///< For the help: "N" or "a|b".
  std::string help;
  std::vector<std::string> choices;  ///< The default first.
  std::uint64_t most = 0;
  std::uint64_t tiny = 0;  ///< Up to this value, a row takes a fraction of a second.

  /// From 1 to `most`, with no default.
  static Parameter number(std::string name, std::string help, std::uint64_t most,
                          std::uint64_t tiny);
  static Parameter choice(std::string name, std::string help, std::vector<std::string> choices);
  static Parameter flag(std::string name, std::string help);
  /// Passed on as typed, commas and all; absent unless given.
  static Parameter text(std::string name, std::string value, std::string help);
};

struct Source {
  std::string name;
  /// The word after the name, if it takes one. "FILE" is a path, or "-" for standard input.
  std::string argument;
  std::string summary;
  std::vector<Parameter> parameters;
  /// Gets one checked value per parameter.
  Workload (*load)(const std::string& argument, const Parameters& parameters) = nullptr;
  /// The orders that it knows by name. Every source also takes --order PATH.
  std::vector<std::string> orders;
  /// The order that rows name when none is given; empty where that depends on the input.
  std::string default_order;
  /// In place of `load`, for a source that the library reads, and orders as it reads.
  Workload (*read)(const std::string& argument, const Options& options) = nullptr;

  [[nodiscard]] bool declares(const std::string& parameter) const {
    return parameter == "order" || std::ranges::count(parameters, parameter, &Parameter::name) > 0;
  }
};

/// The source of any word that names no other. Users never type this name.
inline constexpr std::string_view file_source_name = "file";

/// The table in sources/table.inc.
const std::vector<Source>& sources();

/// The parameters of all sources, each name once, and "order".
const std::vector<Parameter>& all_parameters();

}  // namespace chaindd::harness
