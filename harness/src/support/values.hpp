#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "support/io.hpp"
#include "support/kinds.hpp"

// The values of options. Each parser throws an OptionError. An option may be named with a further
// word, as "set m".
namespace chaindd::harness {

/// Bad input that one option is to blame for, so that a sweep file's error can name its line.
struct OptionError : InputError {
  OptionError(std::string_view option_name, const std::string& message)
      : InputError(message), option(option_name) {}

  std::string option;
};

/// The most rows that one command may ask for.
inline constexpr std::size_t max_rows = 1'000'000;

/// "-k" or "--kind".
std::string dashed(std::string_view option);

/// The items between commas, trimmed. None may be empty.
std::vector<std::string> parse_list(std::string_view option, std::string_view text);

std::uint64_t parse_integer(std::string_view option, std::string_view text, std::uint64_t least,
                            std::uint64_t most);

/// A list of numbers and ranges: "3,5..7,10..100:10".
std::vector<std::uint64_t> parse_integers(std::string_view option, std::string_view text,
                                          std::uint64_t least, std::uint64_t most);

/// The same, with numbers of either sign and up to 18 digits.
std::vector<std::int64_t> parse_signed_integers(std::string_view option, std::string_view text);

/// One of `choices`, typed in any letter case.
std::string parse_choice(std::string_view option, std::string_view text,
                         const std::vector<std::string>& choices);

/// "true" or "false".
inline bool parse_flag(std::string_view option, std::string_view text) {
  return parse_choice(option, text, {"false", "true"}) == "true";
}

/// Bytes from "500M", "1.5G" or "8GiB", in powers of 1024.
std::size_t parse_size(std::string_view option, std::string_view text);

/// Points of 1/72 inch from "10.8cm", "108mm", "4in", or TeX's "307pt".
double parse_length(std::string_view option, std::string_view text);

double parse_seconds(std::string_view option, std::string_view text);

}  // namespace chaindd::harness
