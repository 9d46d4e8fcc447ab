#include "reproduce/tally.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>

#include "support/build_stamp.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

struct VerdictWords {
  const char* verdict;
  const char* words;
};

constexpr std::array verdict_words{
    VerdictWords{"match", "match"},
    VerdictWords{"differs", "differ"},
    VerdictWords{"misprint", "are misprints whose corrections match"},
    VerdictWords{"failed", "failed"},
    VerdictWords{"input-differs", "differ on another input"},
    VerdictWords{"not-run", "were not run"},
    VerdictWords{"input-absent", "lack their input"},
    VerdictWords{"shown", "are times and operation counts, which are not compared"}};

struct Counts {
  std::map<std::string, std::size_t> verdicts;
  std::size_t total = 0;
  std::size_t earlier = 0;  ///< Of those that were compared.
  std::set<std::string> commits;
};

void add_line(Table& table, const std::string& group, const std::string& subject, Counts counts) {
  std::vector<std::string> line{group, std::to_string(counts.total)};
  std::vector<std::string> parts;
  for (const auto& [verdict, words] : verdict_words) {
    line.push_back(std::to_string(counts.verdicts[verdict]));
    if (parts.size() < 2 || counts.verdicts[verdict] > 0) {
      parts.push_back(line.back() + " " + words);
    }
  }
  std::string text = fmt::format("Of {} {}: {}.", counts.total, subject, fmt::join(parts, "; "));
  if (counts.earlier > 0) {
    text +=
        fmt::format(" {} of those compared were not measured now, but by an earlier build ({}).",
                    counts.earlier, fmt::join(counts.commits, ", "));
  }
  line.push_back(text);
  if (counts.total > 0) {
    table.rows.push_back(std::move(line));
  }
}

const Cell* cell_of(const Settings& record, const Experiment& experiment) {
  const auto found = std::ranges::find_if(experiment.cells, [&](const Cell& cell) {
    return cell.row_label == record.text("row") && cell.column_label == record.text("column");
  });
  return found == experiment.cells.end() ? nullptr : &*found;
}

}  // namespace

std::string Tally::text() const {
  std::string lines;
  for (const std::vector<std::string>& line : summary.rows) {
    lines += line.back() + '\n';
  }
  return lines;
}

Tally tally_of(const std::vector<const Experiment*>& experiments,
               const std::filesystem::path& folder, const std::set<const Cell*>& stale) {
  Tally tally{{{"group", "cells"}}, {{"table", "row", "column", "commit"}}};
  Counts published;
  Counts further;
  for (const Experiment* experiment : experiments) {
    std::map<const Cell*, std::string> earlier;
    for (const Settings& record :
         records_of(read_csv(read_text(folder / (experiment->name + ".csv"), note)))) {
      const Cell* cell = cell_of(record, *experiment);
      if (cell == nullptr) {
        continue;
      }
      const std::string commit = record.text("commit");
      if (cell->row && !commit.empty() && (stale.contains(cell) || commit != build_stamp.commit)) {
        earlier[cell] = commit;
      }
      for (const std::size_t part : {cell->numerator, cell->denominator}) {
        if (!cell->row && earlier.contains(&experiment->cells[part])) {
          earlier[cell] = earlier[&experiment->cells[part]];
        }
      }
      if (earlier.contains(cell)) {
        tally.earlier.rows.push_back(
            {experiment->name, cell->row_label, cell->column_label, earlier[cell]});
      }
      const bool is_compared = !cell->expected.empty();
      if (!is_compared && cell->published.empty()) {
        continue;
      }
      Counts& counts = cell->published.empty() || cell->is_repeated ? further : published;
      ++counts.total;
      ++counts.verdicts[is_compared ? record.text("verdict") : "shown"];
      if (earlier.contains(cell) && is_compared && !record.text("measured").empty()) {
        ++counts.earlier;
        counts.commits.insert(earlier[cell]);
      }
    }
  }
  for (const VerdictWords& each : verdict_words) {
    tally.summary.columns.emplace_back(each.verdict);
  }
  tally.summary.columns.emplace_back("text");
  add_line(tally.summary, "published", "values that the paper prints", published);
  add_line(tally.summary, "further", "further checks, against formulas and other programs",
           further);
  return tally;
}

}  // namespace chaindd::harness
