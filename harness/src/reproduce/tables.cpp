#include "reproduce/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "rows/columns.hpp"
#include "sweep/store.hpp"

namespace chaindd::harness {
namespace {

std::string with_separators(std::string number) {
  if (const std::size_t point = number.find('.'); point != std::string::npos) {
    return number.substr(0, point + 4);
  }
  for (std::size_t end = number.size(); end > 3; end -= 3) {
    number.insert(end - 3, ",");
  }
  return number;
}

std::string note_of(const Cell& cell, const Outcome& outcome) {
  return outcome.verdict == Verdict::failed && outcome.result != nullptr ? outcome.result->message
                                                                         : cell.note;
}

/// Whether every cell of the row that starts here is left out for one reason.
bool is_skipped_row(const std::vector<Cell>& cells, const std::vector<Outcome>& outcomes,
                    std::size_t first) {
  const Verdict verdict = outcomes[first].verdict;
  for (std::size_t i = first; i < cells.size() && cells[i].row_label == cells[first].row_label;
       ++i) {
    if (outcomes[i].verdict != verdict) {
      return false;
    }
  }
  return verdict == Verdict::not_run || verdict == Verdict::input_absent;
}

}  // namespace

Table cell_table(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  std::vector<Row> rows;
  for (const Cell& cell : experiment.cells) {
    if (cell.row) {
      rows.push_back(*cell.row);
    }
  }
  const Columns asked = asked_columns(rows);
  Table table{{"row", "column"}};
  table.columns.insert(table.columns.end(), asked.begin(), asked.end());
  table.columns.insert(table.columns.end(),
                       {"measure", "status", "measured", "published", "expected", "verdict", "note",
                        "threads", "seconds", "memory_mb", "commit"});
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
         cell.published, cell.expected, to_string(outcome.verdict), note_of(cell, outcome)});
    for (const char* column : {"threads", "seconds", "memory_mb", "commit"}) {
      line.push_back(result.cells.text(column));
    }
    table.rows.push_back(std::move(line));
  }
  return table;
}

std::string comparison_text(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  const std::vector<Cell>& cells = experiment.cells;
  Table table{
      {"", "", "measured", experiment.is_beyond_paper ? "expected" : "published", "verdict"}};
  std::vector<std::string> notes;
  bool skipped = false;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Cell& cell = cells[i];
    const bool starts_row = i == 0 || cell.row_label != cells[i - 1].row_label;
    skipped = starts_row ? is_skipped_row(cells, outcomes, i) : skipped;
    std::string verdict = to_string(outcomes[i].verdict);
    if (skipped) {
      if (starts_row) {
        table.rows.push_back({cell.row_label, "all", "", "", verdict});
      }
      continue;
    }
    if (const std::string text = note_of(cell, outcomes[i]); !text.empty()) {
      const auto number = std::find(notes.begin(), notes.end(), text) - notes.begin();
      notes.resize(std::max<std::size_t>(notes.size(), number + 1), text);
      verdict += fmt::format(" [{}]", number + 1);
    }
    table.rows.push_back({starts_row ? cell.row_label : "", cell.column_label,
                          with_separators(outcomes[i].measured),
                          with_separators(cell.published.empty() ? cell.expected : cell.published),
                          verdict + (outcomes[i].is_stale ? " (earlier build)" : "")});
  }
  std::string text =
      fmt::format("{} ({}{})\n{}", experiment.title, experiment.name,
                  experiment.is_beyond_paper ? ", beyond the paper" : "", to_aligned_text(table));
  for (std::size_t i = 0; i < notes.size(); ++i) {
    text += fmt::format("[{}] {}\n", i + 1, notes[i]);
  }
  return text;
}

std::string tally_text(const std::vector<Outcome>& outcomes) {
  std::map<Verdict, std::size_t> counts{{Verdict::match, 0}, {Verdict::differs, 0}};
  for (const Outcome& outcome : outcomes) {
    ++counts[outcome.verdict];
  }
  std::string text = fmt::format("{} cells:", outcomes.size());
  for (const auto& [verdict, count] : counts) {
    text += fmt::format("{} {} {}", verdict == Verdict::match ? "" : ",", count,
                        verdict == Verdict::differs ? "differ" : to_string(verdict));
  }
  return text;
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
