#pragma once

#include <filesystem>
#include <map>

#include "reproduce/experiment.hpp"
#include "rows/result.hpp"

namespace chaindd::harness {

/// What an earlier `reproduce` measured for the experiment's cells, read back from the CSV file
/// that it left in `folder`. A cell that now asks for something else has none.
std::map<const Cell*, Result> kept_results(const Experiment& experiment,
                                           const std::filesystem::path& folder);

}  // namespace chaindd::harness
