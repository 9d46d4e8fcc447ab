#pragma once

#include <string>
#include <vector>

#include "rows/result.hpp"
#include "rows/row.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

/// "workload", the parameters and options that any of the rows has, and "kind".
Columns asked_columns(const std::vector<Row>& rows);

/// Those, "threads", "status", the measurements and "message".
Columns all_columns(const std::vector<Row>& rows);

/// The row's value in each column, or an empty text.
std::vector<std::string> cells_of(const Columns& columns, const Row& row, const Result& result);

/// The same for each of its lines.
std::vector<std::vector<std::string>> lines_of(const Columns& columns, const Row& row,
                                               const Result& result);

/// The lines of each row that has finished.
Table tabulate(const Columns& columns, const std::vector<Row>& rows, const Results& results);

}  // namespace chaindd::harness
