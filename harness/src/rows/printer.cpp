#include "rows/printer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rows/json.hpp"
#include "rows/statistics.hpp"

namespace chaindd::harness {
namespace {

/// A table is for reading; CSV and JSON have every digit.
std::string shortened_counts(const std::string& counts) {
  constexpr std::size_t room = 60;
  if (counts.size() <= room) {
    return counts;
  }
  const std::size_t first_end = std::min(counts.find(' '), counts.size());
  const std::string start =
      first_end <= room ? counts.substr(0, counts.rfind(' ', room))
                        : fmt::format("{}.{}e{}", counts[0], counts.substr(1, 6), first_end - 1);
  return first_end == counts.size() ? start : start + " ...";
}

std::string for_reading(const Column& column, const std::string& cell) {
  if (cell.empty()) {
    return cell;
  }
  if (column.style == Column::Style::counts) {
    return shortened_counts(cell);
  }
  if (column.style == Column::Style::real) {
    return fmt::format("{:.6g}", std::strtod(cell.c_str(), nullptr));
  }
  if (column.style == Column::Style::seconds) {
    return fmt::format("{:.3f}", std::stod(cell));
  }
  constexpr std::size_t longest_input = 40;
  std::string text = cell;
  std::replace(text.begin(), text.end(), '\n', ' ');
  if (column == "input" && text.size() > longest_input) {
    const auto is_start = [](char byte) { return (byte & 0xC0) != 0x80; };
    text = "..." +
           std::string(std::find_if(text.end() - longest_input, text.end(), is_start), text.end());
  }
  return text;
}

Table readable(Table table) {
  for (auto& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = for_reading(table.columns[i], row[i]);
    }
  }
  return table;
}

/// Leaves room for the rows that are still to come.
std::vector<std::size_t> roomy_widths(const Columns& columns, const std::vector<Row>& rows) {
  std::vector<std::size_t> widths;
  for (const Column& column : columns) {
    widths.push_back(column == field::nodes ? 9 : 0);
  }
  for (const Row& row : rows) {
    const std::vector<std::string> cells = cells_of(columns, row, {});
    for (std::size_t i = 0; i < cells.size(); ++i) {
      widths[i] = std::max(widths[i], for_reading(columns[i], cells[i]).size());
    }
  }
  return widths;
}

/// Without what the user has just typed, the statistics, and what standard error says.
Columns table_columns(const std::vector<Row>& rows) {
  Columns columns = all_columns(rows);
  for (const Column& unwanted :
       time_columns() + memory_columns() +
           Columns{"peak", "max_memory", "time_limit", "repeat", "settings", "message"}) {
    std::erase(columns, unwanted);
  }
  if (!rows.front().options.threads) {
    std::erase(columns, field::threads);
  }
  return columns;
}

}  // namespace

Printer::Printer(TableFormat format, const std::vector<Row>& rows, const Results& results,
                 std::ostream& out, std::function<void(Columns&)> arrange)
    : format_(format),
      rows_(rows),
      results_(results),
      out_(out),
      arrange_(std::move(arrange)),
      columns_(format_ == TableFormat::table ? table_columns(rows) : all_columns(rows)) {}

void Printer::catch_up() {
  if (format_ == TableFormat::csv) {
    for (; printed_ < rows_.size() && results_[printed_]; ++printed_) {
      out_ << (printed_ == 0 ? csv_record(names_of(columns_)) : "");
      for (const auto& line : lines_of(columns_, rows_[printed_], *results_[printed_])) {
        out_ << csv_record(line);
      }
    }
  } else if (format_ == TableFormat::table && since_table_.seconds() > 1) {
    print_table();
  }
  out_.flush();
}

void Printer::finish() {
  if (format_ == TableFormat::json) {
    out_ << to_json(tabulate(columns_, rows_, results_));
  } else if (format_ == TableFormat::csv) {
    catch_up();
  } else {
    print_table();
    print_statistics();
  }
}

/// Prints the new lines, under a new header if they have made a column wider.
void Printer::print_table() {
  if (printed_ == 0 && results_.front()) {
    arrange_(columns_);
  }
  Table table{columns_};
  for (; printed_ < rows_.size() && results_[printed_]; ++printed_) {
    std::ranges::move(lines_of(columns_, rows_[printed_], *results_[printed_]),
                      std::back_inserter(table.rows));
  }
  if (table.rows.empty()) {
    return;
  }
  if (widths_.empty() && printed_ < rows_.size()) {
    widths_ = roomy_widths(columns_, rows_);
  }
  const std::string text = to_aligned_text(readable(std::move(table)), widths_);
  const std::string header = text.substr(0, text.find('\n') + 1);
  out_ << text.substr(header == table_header_ ? header.size() : 0);
  table_header_ = header;
  since_table_ = {};
}

void Printer::print_statistics() {
  if (!rows_.front().options.stats) {
    return;
  }
  for (const Columns& part : {time_columns(), memory_columns()}) {
    Columns columns(columns_.begin(), std::find(columns_.begin(), columns_.end(), "status"));
    columns.insert(columns.end(), part.begin(), part.end());
    out_ << '\n' << to_aligned_text(readable(tabulate(columns, rows_, results_)));
  }
}

}  // namespace chaindd::harness
