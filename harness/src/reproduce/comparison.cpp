#include "reproduce/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "data/paper_inputs.hpp"
#include "support/table.hpp"
#include "sweep/sweep.hpp"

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

bool is_left_out(const Outcome& outcome) {
  return outcome.verdict == Verdict::not_run || outcome.verdict == Verdict::input_absent;
}

bool is_skipped(std::span<const Outcome> cells) { return std::ranges::all_of(cells, is_left_out); }

/// Why some cells are left out, and how to run them; empty if none is.
std::string remedy(const Experiment& experiment, const std::vector<Outcome>& outcomes,
                   const std::string& command) {
  bool lacks_passwords = false;
  bool lacks_inputs = false;
  bool all_are_slow = true;
  bool can_run = false;
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const Cell& cell = experiment.cells[i];
    if (!cell.row || !is_left_out(outcomes[i])) {
      continue;
    }
    const std::string absent = absent_input(*cell.row);
    if (absent == password_list) {
      lacks_passwords = true;
    } else {
      can_run = true;
      lacks_inputs = lacks_inputs || !absent.empty();
      all_are_slow = all_are_slow && cell.is_slow;
    }
  }
  if (!can_run) {
    return lacks_passwords ? "the paper's password list is not available" : "";
  }
  return fmt::format("try {}{}{} --only {}", command, lacks_inputs ? " --fetch" : "",
                     all_are_slow ? " --full" : "", experiment.name);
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

/// The columns from `first` to before `end`.
std::string block(const Experiment& experiment, const std::vector<Outcome>& outcomes,
                  std::size_t first, std::size_t end) {
  const std::size_t width = experiment.column_count;
  Table table{{""}};
  for (std::size_t i = first; i < end; ++i) {
    table.columns.push_back(experiment.cells[i].column_label);
  }
  for (std::size_t start = 0; start < outcomes.size(); start += width) {
    if (!is_skipped(std::span(outcomes).subspan(start, width))) {
      table.rows.push_back({experiment.cells[start].row_label});
      for (std::size_t i = start + first; i < start + end; ++i) {
        table.rows.back().push_back(grid_cell(experiment.cells[i], outcomes[i]));
      }
    }
  }
  return to_aligned_text(table);
}

bool fits_terminal(const std::string& text) {
  constexpr std::size_t widest_line = 110;
  for (std::size_t start = 0; start < text.size(); start = text.find('\n', start) + 1) {
    if (text.find('\n', start) - start > widest_line) {
      return false;
    }
  }
  return true;
}

std::string grid(const Experiment& experiment, const std::vector<Outcome>& outcomes) {
  std::string text;
  for (std::size_t first = 0, end = 0; first < experiment.column_count; first = end) {
    end = experiment.column_count;
    while (end > first + 1 && !fits_terminal(block(experiment, outcomes, first, end))) {
      --end;
    }
    text += block(experiment, outcomes, first, end);
  }
  return text;
}

}  // namespace

std::string comparison_text(const Experiment& experiment, const std::vector<Outcome>& outcomes,
                            const std::string& command) {
  const std::string advice = remedy(experiment, outcomes, command);
  if (is_skipped(outcomes)) {
    return fmt::format("{}: not run; {}\n", experiment.title, advice);
  }
  const bool is_grid = experiment.is_beyond_paper ||
                       std::ranges::all_of(experiment.cells, &std::string::empty, &Cell::published);
  std::string text =
      fmt::format("{} ({}{})\n{}", experiment.title, experiment.name,
                  experiment.is_beyond_paper ? ", beyond the paper" : "",
                  is_grid ? grid(experiment, outcomes) : line_per_cell(experiment, outcomes));
  if (const auto left_out = std::ranges::count_if(outcomes, is_left_out); left_out > 0) {
    text += fmt::format("{} cells are left out; {}\n", left_out, advice);
  }
  return text + '\n';
}

}  // namespace chaindd::harness
