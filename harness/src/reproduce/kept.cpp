#include "reproduce/kept.hpp"

#include <algorithm>

#include "rows/columns.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

std::vector<Settings> read_records(const std::filesystem::path& path) {
  const std::string text = read_text(path, note).content;
  std::vector<std::vector<std::string>> lines{{""}};
  bool is_quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"' && !(is_quoted && text[i + 1] == '"')) {
      is_quoted = !is_quoted;
    } else if (!is_quoted && text[i] == ',') {
      lines.back().emplace_back();
    } else if (!is_quoted && text[i] == '\n') {
      lines.push_back({""});
    } else {
      lines.back().back() += text[i];
      i += text[i] == '"' ? 1 : 0;
    }
  }
  std::vector<Settings> records;
  for (std::size_t line = 1; line < lines.size(); ++line) {
    if (lines[line].size() == lines.front().size()) {
      records.emplace_back();
      for (std::size_t i = 0; i < lines[line].size(); ++i) {
        records.back().set(lines.front()[i], lines[line][i]);
      }
    } else if (lines[line] != std::vector<std::string>{""}) {
      throw InputError(path, line + 1, "it has not as many fields as the header");
    }
  }
  return records;
}

bool is_measurement_of(const Settings& record, const Cell& cell, const Row& row) {
  const Columns asked = asked_columns({row});
  return record.text("column") == cell.column_label && record.text("measure") == cell.measure &&
         record.text("status") == "ok" &&
         std::ranges::equal(asked, cells_of(asked, row, {}), {},
                            [&](const Column& column) { return record.text(column.name); });
}

}  // namespace

std::map<const Cell*, Result> kept_results(const Experiment& experiment,
                                           const std::filesystem::path& folder) {
  std::map<const Cell*, Result> results;
  const std::filesystem::path path = folder / (experiment.name + ".csv");
  for (Settings& record : exists(path) ? read_records(path) : std::vector<Settings>()) {
    for (const Cell& cell : experiment.cells) {
      if (cell.row && cell.row_label == record.text("row") &&
          is_measurement_of(record, cell, *cell.row)) {
        record.set(cell.measure, record.text("measured"));
        record.set("build", "kept");
        results[&cell] = {.status = Status::ok, .cells = {record}};
      }
    }
  }
  return results;
}

}  // namespace chaindd::harness
