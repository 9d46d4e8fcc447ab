#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace chaindd::harness {

/// Text in rows and named columns.
struct Table {
  std::vector<std::string> columns;
  std::vector<std::vector<std::string>> rows;
};

/// One RFC 4180 record, ended by a line feed. A field that a spreadsheet would run as a formula
/// gets an apostrophe in front.
std::string csv_record(const std::vector<std::string>& fields);

std::string to_csv(const Table& table);

/// Columns lined up for a terminal, numbers to the right.
std::string to_aligned_text(const Table& table);
/// The same, with at least the given widths, which grow to those that were needed.
std::string to_aligned_text(const Table& table, std::vector<std::size_t>& widths);

}  // namespace chaindd::harness
