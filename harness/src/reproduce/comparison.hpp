#pragma once

#include <string>
#include <vector>

#include "reproduce/verdict.hpp"

// What `reproduce` prints.
namespace chaindd::harness {

/// A table with published values has a line per cell, measured beside published. Any other is a
/// grid. What could not run takes one line, with what to add to `command` so that it does.
std::string comparison_text(const Experiment& experiment, const std::vector<Outcome>& outcomes,
                            const std::string& command);

}  // namespace chaindd::harness
