#pragma once

#include <optional>
#include <string>
#include <vector>

#include "rows/result.hpp"
#include "rows/row.hpp"
#include "support/table.hpp"

// Everything that is JSON, so that one file compiles its library.
namespace chaindd::harness {

/// An array with an object per row. Empty cells are null, and counts of solutions stay text.
std::string to_json(const Table& table);

/// One of those objects, without a line end.
std::string json_object(const Columns& columns, const std::vector<std::string>& cells);

/// A finished row, as a sweep's folder keeps it.
struct Record {
  Settings row;  ///< Row::identity()
  Result result;
  Settings checksums;  ///< Of the files that it read: "input", "order", or the path of another.
  Settings origin;     ///< The machine, the build and the date.
};

std::string to_json(const Record& record);
/// Nothing if the text is damaged.
std::optional<Record> parse_record(const std::string& text);

/// Rows with their paths, for another process to run.
std::string to_json(const std::vector<Row>& rows);
std::optional<std::vector<Row>> parse_rows(const std::string& text);

}  // namespace chaindd::harness
