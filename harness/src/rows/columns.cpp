#include "rows/columns.hpp"

#include <algorithm>

namespace chaindd::harness {
namespace {

const Columns size_columns{"variables", "outputs", "nodes", "peak_nodes"};
const Columns spread_columns{"seconds_min", "seconds_max"};

std::string column_of_option(std::string name) {
  if (name == "variables" || name == "outputs") {
    return name.substr(0, name.size() - 1) + "_names";  // The plain names count them.
  }
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

void append_columns(Columns& columns, const Columns& more) {
  columns.insert(columns.end(), more.begin(), more.end());
}

bool any_row_has(const std::vector<Row>& rows, const std::string& name) {
  return std::any_of(rows.begin(), rows.end(), [&](const Row& row) {
    return row.request.parameters.has(name) || row.options.given.has(name);
  });
}

/// A file is its own workload, so only the other sources have an "input".
bool has_input_cell(const Row& row) {
  return !row.request.source->argument.empty() && row.request.source->name != file_source_name;
}

}  // namespace

const Columns time_columns{"read_seconds",    "expand_seconds", "reduce_seconds", "collect_seconds",
                           "reorder_seconds", "other_seconds",  "count_seconds"};
const Columns memory_columns{"depth_first_calls", "level_by_level_calls", "collections",
                             "reorderings",       "peak_stored_nodes",    "node_mb",
                             "table_mb",          "peak_engine_mb"};

Columns asked_columns(const std::vector<Row>& rows) {
  Columns columns{"workload"};
  if (std::any_of(rows.begin(), rows.end(), has_input_cell)) {
    columns.emplace_back("input");
  }
  std::vector<std::string> names;
  for (const Parameter& parameter : all_parameters()) {
    names.push_back(parameter.name);
  }
  append_columns(names, {"reorder", "reorder-as", "max-memory", "time-limit", "repeat"});
  for (const std::string& name : names) {
    if (any_row_has(rows, name)) {
      columns.push_back(column_of_option(name));
    }
  }
  columns.emplace_back("kind");
  return columns;
}

Columns all_columns(const std::vector<Row>& rows) {
  Columns columns = asked_columns(rows);
  append_columns(columns, {"threads", "status"});
  if (!rows.empty() && rows.front().command == "count") {
    append_columns(columns, {"variables", "nodes", "output", "type"});
    append_columns(columns, any_row_has(rows, "per-variable")
                                ? Columns{"variable", "count", "share"}
                                : Columns{"count", "log10"});
    append_columns(columns, any_row_has(rows, "stats")
                                ? Columns{"seconds"}
                                : Columns{"read_seconds", "seconds", "count_seconds"});
  } else if (!rows.empty() && rows.front().command == "reach") {
    append_columns(columns, {"inputs", "latches", "states", "depth", "complete", "bad_depth",
                             "nodes", "operations", "seconds"});
  } else {
    append_columns(columns, size_columns);
    append_columns(columns, {"solutions", "operations", "seconds"});
  }
  if (any_row_has(rows, "repeat")) {
    append_columns(columns, spread_columns);
  }
  columns.emplace_back("memory_mb");
  if (any_row_has(rows, "stats")) {
    append_columns(columns, time_columns);
    append_columns(columns, memory_columns);
  }
  columns.emplace_back("message");
  return columns;
}

bool is_numeric_column(const std::string& column) {
  static const Columns numeric = [] {
    Columns all{"threads", "repeat", "operations", "seconds", "memory_mb", "log10",
                "share",   "inputs", "latches",    "depth",   "bad_depth"};
    for (const Columns* more : {&size_columns, &spread_columns, &time_columns, &memory_columns}) {
      append_columns(all, *more);
    }
    for (const Parameter& parameter : all_parameters()) {
      if (parameter.type == Parameter::Type::number) {
        all.push_back(column_of_option(parameter.name));
      }
    }
    return all;
  }();
  return std::find(numeric.begin(), numeric.end(), column) != numeric.end();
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
  for (const std::string& column : columns) {
    cells.push_back((asked.has(column) ? asked : result.cells).text(column));
  }
  return cells;
}

std::vector<std::vector<std::string>> lines_of(const Columns& columns, const Row& row,
                                               const Result& result) {
  std::vector lines(std::max<std::size_t>(result.lines.size(), 1), cells_of(columns, row, result));
  for (std::size_t line = 0; line < result.lines.size(); ++line) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      lines[line][i] = result.lines[line].text(columns[i], lines[line][i]);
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
