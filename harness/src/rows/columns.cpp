#include "rows/columns.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "rows/statistics.hpp"

namespace chaindd::harness {
namespace {

std::string column_of_option(std::string name) {
  if (name == "variables" || name == "outputs") {
    return name.substr(0, name.size() - 1) + "_names";  // The plain names count them.
  }
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

/// A file is its own workload, so only the other sources have an "input".
bool has_input_cell(const Row& row) {
  return !row.request.source->argument.empty() && !row.request.is_file();
}

}  // namespace

Columns asked_columns(const std::vector<Row>& rows) {
  Columns columns{"workload"};
  if (std::any_of(rows.begin(), rows.end(), has_input_cell)) {
    columns.emplace_back("input");
  }
  std::map<std::string, Column::Style> given;
  std::set<std::string> own;
  for (const Row& row : rows) {
    for (const auto& [name, value] : row.request.parameters.values) {
      Column::Style& style = given.try_emplace(name, Column::Style::whole).first->second;
      style = std::holds_alternative<std::int64_t>(value) ? style : Column::Style::text;
      if (row.request.is_own(name) && name != "k" && name != "n") {
        own.insert(name);
      }
    }
    for (const auto& [name, text] : row.options.given().values) {
      given[name] = name == "repeat" ? Column::Style::whole : Column::Style::text;
    }
  }
  const auto add_if_given = [&](const std::string& name) {
    if (given.contains(name)) {
      columns.emplace_back(column_of_option(name), given[name]);
    }
  };
  for (const Parameter& parameter : all_parameters()) {
    add_if_given(parameter.name);
  }
  std::ranges::for_each(own, add_if_given);
  for (const char* option :
       {"reorder", "reorder-as", "max-memory", "time-limit", "repeat", "package"}) {
    add_if_given(option);
  }
  return columns + Columns{"kind"};
}

Columns all_columns(const std::vector<Row>& rows) {
  const auto if_any = [&](auto is_asked, const Columns& columns) {
    return std::ranges::any_of(rows, is_asked, &Row::options) ? columns : Columns();
  };
  Columns columns = asked_columns(rows) + Columns{field::threads, "status"} +
                    rows.front().measure->columns(rows.front()) +
                    if_any([](const RowOptions& options) { return options.repeat.has_value(); },
                           {field::seconds_min, field::seconds_max}) +
                    Columns{field::memory_mb} +
                    if_any(&RowOptions::stats, time_columns() + memory_columns()) +
                    if_any([](const RowOptions& options) { return options.package.has_value(); },
                           {field::settings}) +
                    Columns{"message"};
  // Some columns come only with an option, so their names are free without it.
  for (const Column& column : columns) {
    if (std::ranges::count(columns, column.name, &Column::name) > 1) {
      refuse_own_name(column.name);
    }
  }
  return columns;
}

std::vector<std::string> cells_of(const Columns& columns, const Row& row, const Result& result) {
  Settings asked;
  for (const auto& [name, value] : row.identity().values) {
    asked.set(column_of_option(name), value);
  }
  asked.set("workload", row.request.workload());
  asked.set("input", has_input_cell(row) ? row.request.argument : "");
  asked.set("status", to_string(result.status));
  asked.set("message", result.message);
  std::vector<std::string> cells;
  cells.reserve(columns.size());
  bool is_result = false;
  for (const Column& column : columns) {
    // Another row's parameter may be named as a cell that has no column, such as "build".
    is_result = is_result || column.name == "kind";
    cells.push_back(asked.text(column.name, is_result ? result.cells.text(column) : ""));
  }
  return cells;
}

std::vector<std::vector<std::string>> lines_of(const Columns& columns, const Row& row,
                                               const Result& result) {
  if (result.cells.has(field::left_out)) {
    return {};
  }
  std::vector lines(std::max<std::size_t>(result.lines.size(), 1), cells_of(columns, row, result));
  for (std::size_t line = 0; line < result.lines.size(); ++line) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      lines[line][i] = result.lines[line].stored.text(columns[i].name, lines[line][i]);
    }
  }
  return lines;
}

Table tabulate(const Columns& columns, const std::vector<Row>& rows, const Results& results) {
  Table table{columns};
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (results[i]) {
      std::ranges::move(lines_of(columns, rows[i], *results[i]), std::back_inserter(table.rows));
    }
  }
  return table;
}

}  // namespace chaindd::harness
