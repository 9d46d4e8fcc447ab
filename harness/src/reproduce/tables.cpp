#include "reproduce/tables.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "rows/columns.hpp"
#include "sweep/store.hpp"

namespace chaindd::harness {

Table cell_table(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  std::vector<Row> rows;
  for (const Cell& cell : experiment.cells) {
    if (cell.row) {
      rows.push_back(*cell.row);
    }
  }
  const Columns asked = asked_columns(rows);
  const Columns of_run{field::threads, field::seconds, field::memory_mb, field::commit};
  Table table{Columns{"row", "column"} + asked +
              Columns{"measure", "status", "measured", "published", "expected", "verdict", "note"} +
              of_run};
  const bool has_formulas =
      std::ranges::any_of(experiment.cells, [](const Cell& cell) { return !cell.formula.empty(); });
  if (has_formulas) {
    table.columns.emplace_back("formula");
  }
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const Cell& cell = experiment.cells[i];
    const Outcome& outcome = outcomes[i];
    const Result result = outcome.result == nullptr ? Result{} : *outcome.result;
    std::vector<std::string> line =
        cell.row ? cells_of(asked, *cell.row, result) : std::vector<std::string>(asked.size());
    line.insert(line.begin(), {cell.row_label, cell.column_label});
    line.insert(
        line.end(),
        {cell.measure, outcome.result == nullptr ? "" : to_string(result.status), outcome.measured,
         cell.published, cell.expected, to_string(outcome.verdict), outcome.note});
    for (const Column& column : of_run) {
      line.push_back(result.cells.text(column));
    }
    if (has_formulas) {
      line.push_back(cell.formula);
    }
    table.rows.push_back(std::move(line));
  }
  return table;
}

Table index_table(const std::vector<const Experiment*>& experiments, bool is_full) {
  Table table{{"name", "title", "description", "beyond_paper", "command"}};
  for (const Experiment* experiment : experiments) {
    const bool needs_full =
        is_full && std::any_of(experiment->cells.begin(), experiment->cells.end(),
                               [](const Cell& cell) { return cell.is_slow; });
    table.rows.push_back({experiment->name, experiment->title, experiment->description,
                          experiment->is_beyond_paper ? "yes" : "no",
                          fmt::format("chaindd reproduce {}--only {}", needs_full ? "--full " : "",
                                      experiment->name)});
  }
  return table;
}

Table machine_table(bool is_full) {
  Table table{{"key", "value"}};
  const Settings origin = present_origin();
  for (const char* key : {"machine", "compiler", "build_type", "version", "commit", "date"}) {
    table.rows.push_back({key, origin.text(key)});
  }
  table.rows.push_back({"tier", is_full ? "full" : "default"});
  return table;
}

}  // namespace chaindd::harness
