#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rows/cells.hpp"

namespace chaindd::harness {

struct Row;

enum class Status : std::uint8_t { ok, out_of_memory, timeout, input_absent, error };

std::string to_string(Status status);
std::optional<Status> parse_status(std::string_view name);

/// What became of a row.
struct Result {
  Status status = Status::error;
  std::string message;  ///< Why it failed.
  /// By column. A failed row keeps what it had measured until then.
  Cells cells;
  std::vector<std::string> included_files;
  bool is_bad_input = false;
  /// If the row has several lines, such as one per variable: the cells in which they differ.
  std::vector<Cells> lines;
};

/// One per row; empty for a row that has not finished.
using Results = std::vector<std::optional<Result>>;

/// One result for several successful runs of a row: the run with the median time, and the spread.
Result combine_repeats(std::vector<Result> runs);

/// Tells the user why a row failed, if it did.
void note_failure(const Row& row, const Result& result);

/// 2 if any row had an error, or else 3 if any hit a limit, or else 0.
int exit_status(const Results& results);

}  // namespace chaindd::harness
