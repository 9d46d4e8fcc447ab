#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "reproduce/experiment.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

/// What the tables in a folder have checked. The terminal and the report both print these words.
struct Tally {
  /// tally.csv: a sentence for the paper's values and one for all other cells, with their counts.
  Table summary;
  /// earlier.csv: the cells that this build did not measure, and the commit of the one that did.
  Table earlier;

  [[nodiscard]] std::string text() const;
};

/// Reads the CSV files of `experiments`. A cell is from an earlier build if it is in `stale`, or
/// names another commit.
Tally tally_of(const std::vector<const Experiment*>& experiments,
               const std::filesystem::path& folder, const std::set<const Cell*>& stale);

}  // namespace chaindd::harness
