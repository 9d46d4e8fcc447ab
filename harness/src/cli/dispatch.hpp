#pragma once

#include <string>
#include <vector>

namespace chaindd::harness {

/// Runs the command line after the program's name, reports any error and gives the exit status.
int dispatch(const std::vector<std::string>& words);

}  // namespace chaindd::harness
