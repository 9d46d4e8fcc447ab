#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/option.hpp"

namespace chaindd::harness {

/// Gives each option its value and returns the other words, or nothing if --help is among them.
/// Throws an InputError for bad usage.
std::optional<std::vector<std::string>> parse_arguments(const OptionList& options,
                                                        const std::vector<std::string>& words);

}  // namespace chaindd::harness
