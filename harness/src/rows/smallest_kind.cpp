#include "rows/smallest_kind.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "support/note.hpp"

namespace chaindd::harness {
namespace {

struct KindTotal {
  MeasuredKind kind;
  std::uint64_t nodes = 0;
  bool is_complete = true;
};

std::vector<KindTotal> totals_of(const std::vector<Row>& rows, const Results& results) {
  std::vector<KindTotal> totals;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].options.peer() != nullptr) {
      continue;
    }
    const auto found = std::ranges::find(totals, rows[i].kind, &KindTotal::kind);
    KindTotal& total =
        found != totals.end() ? *found : totals.emplace_back(KindTotal{rows[i].kind});
    const std::optional<Result>& result = results[i];
    total.is_complete = total.is_complete && result && result->cells.has(field::nodes);
    total.nodes += result ? result->cells[field::nodes] : 0;
  }
  return totals;
}

}  // namespace

void note_smallest_kind(const std::vector<Row>& rows, const Results& results) {
  std::vector<KindTotal> totals = totals_of(rows, results);
  const auto own_rows =
      std::ranges::count(rows, nullptr, [](const Row& row) { return row.options.peer(); });
  const char* in_all = std::cmp_greater(own_rows, totals.size()) ? " in all" : "";
  const bool some_failed = std::erase_if(totals, [](const auto& t) { return !t.is_complete; }) > 0;
  if (totals.size() < 2) {
    return;
  }
  const char* among = some_failed ? "of those that finished, " : "";
  const std::uint64_t least = std::ranges::min(totals, {}, &KindTotal::nodes).nodes;
  const KindTotal largest = std::ranges::max(totals, {}, &KindTotal::nodes);
  const std::string size = fmt::format("{} node{}{}", least, least == 1 ? "" : "s", in_all);
  if (least == largest.nodes) {
    return note(fmt::format("{}every kind has {}", among, size));
  }
  std::vector<std::string> names;
  for (const KindTotal& total : totals) {
    if (total.nodes == least) {
      names.push_back(total.kind.name());
    }
  }
  const double ratio = static_cast<double>(largest.nodes) / static_cast<double>(least);
  note(fmt::format("{}{} {} smallest, with {}; the largest, {}, has {}", among,
                   fmt::join(names, " and "), names.size() == 1 ? "is" : "are", size,
                   largest.kind.name(),
                   ratio < 1.01 ? fmt::format("{} more", largest.nodes - least)
                                : fmt::format("{:.2f} times as many", ratio)));
}

}  // namespace chaindd::harness
