#pragma once

#include <string>
#include <vector>

#include "reproduce/verdict.hpp"

// What `reproduce` prints.
namespace chaindd::harness {

/// A table of the paper has a line per cell, measured beside published. Any other is a grid. What
/// could not run takes one line, with what to add to `command` so that it does.
std::string comparison_text(const Experiment& experiment, const std::vector<Outcome>& outcomes,
                            const std::string& command);

/// "49 cells: 40 match, 2 misprint, 0 differ, 7 not-run"
std::string tally_text(const std::vector<Outcome>& outcomes);

}  // namespace chaindd::harness
