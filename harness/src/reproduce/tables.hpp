#pragma once

#include <string>
#include <vector>

#include "reproduce/verdict.hpp"
#include "support/table.hpp"

// The CSV files of `reproduce`.
namespace chaindd::harness {

/// The experiment's CSV: a line per cell.
Table cell_table(const Experiment& experiment, const std::vector<Outcome>& outcomes);

/// experiments.csv: a line per experiment.
Table index_table(const std::vector<const Experiment*>& experiments, bool is_full);

/// machine.csv: this machine and this build.
Table machine_table(bool is_full);

}  // namespace chaindd::harness
