#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <vector>

#include "cli/table_output.hpp"
#include "rows/columns.hpp"
#include "support/io.hpp"

namespace chaindd::harness {

/// Prints results, which it reads where they are as they come in.
class Printer {
 public:
  /// `arrange` may change the columns of a table for reading, before its first line.
  Printer(TableFormat format, const std::vector<Row>& rows, const Results& results,
          std::ostream& out, std::function<void(Columns&)> arrange);

  /// Prints the rows that have finished since the last call, if the format allows it. A table waits
  /// a second for further rows, so that a quick run is lined up as a whole.
  void catch_up();
  void finish();

 private:
  void print_table();
  void print_statistics();

  TableFormat format_;
  const std::vector<Row>& rows_;
  const Results& results_;
  std::ostream& out_;
  std::function<void(Columns&)> arrange_;
  Columns columns_;
  std::size_t printed_ = 0;
  std::vector<std::size_t> widths_;
  std::string table_header_;
  Stopwatch since_table_;
};

}  // namespace chaindd::harness
