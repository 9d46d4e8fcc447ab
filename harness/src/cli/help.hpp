#pragma once

#include <string>

#include "cli/command.hpp"

namespace chaindd::harness {

std::string program_help();
std::string command_help(const Usage& command);

}  // namespace chaindd::harness
