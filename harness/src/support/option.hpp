#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "support/values.hpp"

namespace chaindd::harness {

/// An option of a command line or a key of a sweep file, tied to the variable that takes its value.
struct Option {
  std::string name;   ///< Without dashes.
  std::string value;  ///< For the help: "FILE", "N" or "a|b|c". Empty for a flag.
  std::string help;
  /// Parses and stores the text, which is "true" for a flag that is given.
  std::function<void(const std::string&)> take;
  /// Whether it may be given several times. Its texts are then joined by commas.
  bool may_repeat = false;
};

using OptionList = std::vector<Option>;

inline OptionList operator+(OptionList options, const OptionList& more) {
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

inline Option flag_option(const std::string& name, std::string help, bool& target) {
  return {name, "", std::move(help),
          [name, &target](const std::string& text) { target = parse_flag(name, text); }};
}

inline Option text_option(std::string name, std::string value, std::string help,
                          std::string& target) {
  return {std::move(name), std::move(value), std::move(help),
          [&target](const std::string& text) { target = text; }};
}

template <class Number>
Option number_option(const std::string& name, std::string value, std::string help, Number& target,
                     std::uint64_t least = 0, std::uint64_t most = UINT64_MAX) {
  return {name, std::move(value), std::move(help), [=, &target](const std::string& text) {
            target = parse_integer(name, text, least, most);
          }};
}

/// `parse` gets the option's name and the text, as the parsers in values.hpp do.
template <class Value, class Parse>
Option parsed_option(const std::string& name, std::string value, std::string help, Value& target,
                     Parse parse) {
  return {name, std::move(value), std::move(help),
          [=, &target](const std::string& text) { target = parse(name, text); }};
}

}  // namespace chaindd::harness
