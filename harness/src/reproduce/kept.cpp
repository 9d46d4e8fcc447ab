#include "reproduce/kept.hpp"

#include <algorithm>

#include "rows/columns.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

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
  for (Settings& record :
       exists(path) ? records_of(read_csv(read_text(path, note))) : std::vector<Settings>()) {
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
