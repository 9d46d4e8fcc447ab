#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "rows/row.hpp"

namespace chaindd::harness {

/// One place in a table.
struct Cell {
  std::string row_label;
  std::string column_label;
  /// A column of the row's result, or "ratio".
  std::string measure;
  /// What to run; nothing for a ratio.
  std::optional<Row> row;
  /// For a ratio: the two cells, as positions in Experiment::cells.
  std::size_t numerator = 0;
  std::size_t denominator = 0;

  std::string published;  ///< What the paper prints, if anything.
  /// What the measurement must equal: that, its correction, or a reference value. Empty for a
  /// measure that depends on the program or the machine.
  std::string expected;
  std::string note;
  std::string formula;  ///< What the paper states for this column of the row's family, if anything.
  /// Whether another cell stands for the same published value, and is the one that is counted.
  bool is_repeated = false;
  bool is_slow = false;
  /// Whether the paper's own input is lost, so that a difference proves nothing.
  bool is_unverified = false;
};

/// A table of the paper, or one beyond it, as a file in experiments/ describes it.
struct Experiment {
  std::string name;
  std::string title;
  std::string description;
  std::size_t position = 0;
  bool is_beyond_paper = false;
  std::size_t column_count = 0;
  std::vector<Cell> cells;  ///< Row by row.
};

/// All of experiments/*.toml, in the paper's order.
std::vector<Experiment> read_experiments(const std::string& folder, const std::string& data_dir);

}  // namespace chaindd::harness
