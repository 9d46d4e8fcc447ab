#include "packages/agreement.hpp"

#include <fmt/format.h>

#include <map>

#include "support/note.hpp"

namespace chaindd::harness {
namespace {

/// What decides a row's functions and sizes.
auto question_of(Row row) {
  row.options = {.reorder = row.options.reorder};
  return row.identity().values;
}

}  // namespace

bool packages_agree(const std::vector<Row>& rows, const Results& results) {
  const auto is_done = [&](std::size_t i) {
    return rows[i].options.package && results[i] && results[i]->status == Status::ok;
  };
  std::map<decltype(Settings::values), const Cells*> ours;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (is_done(i) && rows[i].options.peer() == nullptr && !rows[i].options.reorder_as) {
      ours.emplace(question_of(rows[i]), &results[i]->cells);
    }
  }
  bool agree = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto own = is_done(i) && rows[i].options.peer() != nullptr
                         ? ours.find(question_of(rows[i]))
                         : ours.end();
    if (own == ours.end()) {
      continue;
    }
    const Columns sizes =
        rows[i].options.reorders() ? Columns() : Columns{field::nodes, field::peak_nodes};
    for (const Column& column : sizes + Columns{field::solutions}) {
      const std::string theirs = results[i]->cells.text(column);
      if (!theirs.empty() && own->second->has(column) && theirs != own->second->text(column)) {
        note(fmt::format("{}: {} is {}, but chaindd has {}", rows[i].label(), column.name,
                         cited(theirs), cited(own->second->text(column))));
        agree = false;
      }
    }
  }
  return agree;
}

}  // namespace chaindd::harness
