#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"

namespace chaindd::harness {

/// Sorts words into options and the rest, or throws an InputError. --help is always an option.
Arguments parse_arguments(const std::vector<Option>& options,
                          const std::vector<std::string>& words);

}  // namespace chaindd::harness
