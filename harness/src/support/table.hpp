#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "support/io.hpp"
#include "support/settings.hpp"

namespace chaindd::harness {

struct Column {
  /// JSON has the cells from `whole` on as numbers. A table for reading shortens some styles.
  enum class Style : std::uint8_t { text, counts, whole, seconds, megabytes, real };

  Column(std::string column_name, Style column_style = Style::text)
      : name(std::move(column_name)), style(column_style) {}
  Column(const char* column_name) : name(column_name) {}

  [[nodiscard]] bool is_number() const { return style >= Style::whole; }
  bool operator==(const Column& other) const { return name == other.name; }

  std::string name;
  Style style = Style::text;
};

using Columns = std::vector<Column>;

inline Columns operator+(Columns columns, const Columns& more) {
  columns.insert(columns.end(), more.begin(), more.end());
  return columns;
}

std::vector<std::string> names_of(const Columns& columns);

/// Text in rows and named columns.
struct Table {
  Columns columns;
  std::vector<std::vector<std::string>> rows;
};

/// One RFC 4180 record, ended by a line feed. A field that a spreadsheet would run as a formula
/// gets an apostrophe in front.
std::string csv_record(const std::vector<std::string>& fields);

std::string to_csv(const Table& table);

/// Reads CSV that this project has written.
Table read_csv(const Text& text);

/// Each row, by the names of the columns.
std::vector<Settings> records_of(const Table& table);

/// Columns lined up for a terminal, numbers to the right.
std::string to_aligned_text(const Table& table);
/// The same, with at least the given widths, which grow to those that were needed.
std::string to_aligned_text(const Table& table, std::vector<std::size_t>& widths);

}  // namespace chaindd::harness
