#include "reproduce/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "support/csv.hpp"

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

std::string staleness(const Outcome& outcome) { return outcome.is_stale ? " (earlier build)" : ""; }

/// Whether every cell of a row is left out for one reason.
bool is_skipped(std::span<const Outcome> row) {
  const Verdict verdict = row.front().verdict;
  return (verdict == Verdict::not_run || verdict == Verdict::input_absent) &&
         std::all_of(row.begin(), row.end(),
                     [&](const Outcome& outcome) { return outcome.verdict == verdict; });
}

std::string line_per_cell(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  const std::size_t width = experiment.column_count;
  Table table{{"", "", "measured", "published", "verdict"}};
  std::vector<std::string> notes;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const Cell& cell = experiment.cells[i];
    const Outcome& outcome = outcomes[i];
    std::string verdict = to_string(outcome.verdict);
    if (i % width == 0 && is_skipped(std::span(outcomes).subspan(i, width))) {
      table.rows.push_back({cell.row_label, "all", "", "", verdict});
      i += width - 1;
      continue;
    }
    if (!cell.expected.empty() && cell.expected != cell.published) {
      verdict += " (expected " + with_separators(cell.expected) + ")";
    }
    if (!outcome.note.empty()) {
      const auto number = std::find(notes.begin(), notes.end(), outcome.note) - notes.begin() + 1;
      notes.resize(std::max<std::size_t>(notes.size(), number), outcome.note);
      verdict += fmt::format(" [{}]", number);
    }
    table.rows.push_back({i % width == 0 ? cell.row_label : "", cell.column_label,
                          with_separators(outcome.measured), with_separators(cell.published),
                          verdict + staleness(outcome)});
  }
  std::string text = to_aligned_text(table);
  for (std::size_t i = 0; i < notes.size(); ++i) {
    text += fmt::format("[{}] {}\n", i + 1, notes[i]);
  }
  return text;
}

std::string grid_cell(const Cell& cell, const Outcome& outcome) {
  std::string text = with_separators(outcome.measured);
  if (outcome.verdict != Verdict::shown) {
    text += (text.empty() ? "" : " ") + to_string(outcome.verdict);
  }
  if (outcome.verdict == Verdict::differs) {
    text += " from " + with_separators(cell.expected);
  }
  return text + staleness(outcome);
}

std::string grid(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  constexpr std::size_t columns_per_block = 7;
  const std::size_t width = experiment.column_count;
  std::string text;
  for (std::size_t first = 0; first < width; first += columns_per_block) {
    Table table{{""}};
    for (std::size_t start = 0; start < outcomes.size(); start += width) {
      table.rows.push_back({experiment.cells[start].row_label});
      for (std::size_t i = first; i < std::min(first + columns_per_block, width); ++i) {
        table.columns.resize(std::max(table.columns.size(), i - first + 2),
                             experiment.cells[i].column_label);
        table.rows.back().push_back(grid_cell(experiment.cells[start + i], outcomes[start + i]));
      }
    }
    text += to_aligned_text(table);
  }
  return text;
}

}  // namespace

std::string comparison_text(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  return experiment.is_beyond_paper ? fmt::format("{} ({}, beyond the paper)\n{}", experiment.title,
                                                  experiment.name, grid(experiment, outcomes))
                                    : fmt::format("{} ({})\n{}", experiment.title, experiment.name,
                                                  line_per_cell(experiment, outcomes));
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

}  // namespace chaindd::harness
