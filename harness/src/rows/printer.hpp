#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

#include "rows/columns.hpp"
#include "support/io.hpp"

namespace chaindd::harness {

/// Prints results as a "table", "csv" or "json". They are read where they are, as they come in.
class Printer {
 public:
  Printer(std::string format, const std::vector<Row>& rows, const Results& results,
          std::ostream& out);

  /// Prints the rows that have finished since the last call, if the format allows it. A table waits
  /// a second for further rows, so that a quick run is lined up as a whole.
  void catch_up();
  void finish();

 private:
  void print_table();
  void print_statistics();

  std::string format_;
  const std::vector<Row>& rows_;
  const Results& results_;
  std::ostream& out_;
  Columns columns_;
  std::size_t printed_ = 0;
  std::vector<std::size_t> widths_;
  std::string table_header_;
  Stopwatch since_table_;
};

}  // namespace chaindd::harness
