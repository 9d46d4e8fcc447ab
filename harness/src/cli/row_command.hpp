#pragma once

#include <vector>

#include "cli/command.hpp"
#include "rows/row.hpp"

// What the commands that print rows share.
namespace chaindd::harness {

/// row_options(), --format and --output.
std::vector<Option> row_command_options();

/// Runs the rows one after another, prints them as the arguments say, and gives the exit status.
int run_and_print(std::vector<Row> rows, const Arguments& arguments);

}  // namespace chaindd::harness
