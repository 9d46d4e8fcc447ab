#include "summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "abc.hpp"
#include "packages/agreement.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

/// Nothing for a figure that a package does not report.
std::string figure(double number) { return number > 0 ? fmt::format("{:.4g}", number) : ""; }

double seconds_of(const BenchCell& cell) { return cell.median()[field::seconds]; }

/// The fastest measured cell of the same case that is wanted, or null.
template <class Wanted>
const BenchCell* fastest_beside(const BenchCells& cells, const BenchCell& cell, Wanted is_wanted) {
  const BenchCell* fastest = nullptr;
  for (const BenchCell& other : cells) {
    if (other.workload == cell.workload && other.group == cell.group && other.is_measured() &&
        is_wanted(other) && (fastest == nullptr || seconds_of(other) < seconds_of(*fastest))) {
      fastest = &other;
    }
  }
  return fastest;
}

/// Of the peers, in any kind, with no more threads than our cell.
const BenchCell* rival_of(const BenchCells& cells, const BenchCell& cell) {
  return fastest_beside(cells, cell, [&](const BenchCell& other) {
    return !cell.is_peer() && cell.is_measured() && cell.processes == 1 && other.is_peer() &&
           other.threads() <= cell.threads();
  });
}

void add_figures(Settings& fields, const BenchCells& cells, const BenchCell& cell) {
  const Cells own = cell.median();
  fields.values.insert({{"setting", own.text(field::settings)},
                        {"nodes", own.text(field::nodes)},
                        {"operations", own.text(field::operations)},
                        {"repeats", std::to_string(cell.runs.size())},
                        {"memory_mb", fmt::format("{:.0f}", own[field::memory_mb])}});
  for (const RealField& time : {field::seconds, field::seconds_min, field::seconds_max}) {
    fields.set(time.name, fmt::format("{:.4g}", own[time]));
  }
  if (const BenchCell* rival = rival_of(cells, cell)) {
    const Cells theirs = rival->median();
    fields.values.insert(
        {{"peer", rival->package},
         {"speedup", figure(theirs[field::seconds] / own[field::seconds])},
         {"speedup_min", figure(theirs[field::seconds_min] / own[field::seconds_max])},
         {"speedup_max", figure(theirs[field::seconds_max] / own[field::seconds_min])}});
  }
  const BenchCell* alone = fastest_beside(cells, cell, [&](const BenchCell& other) {
    return other.package == cell.package && other.row.kind == cell.row.kind &&
           other.threads() * other.processes == 1;
  });
  if (alone != nullptr && cell.threads() * cell.processes > 1) {
    fields.set("gain", figure(cell.processes * seconds_of(*alone) / own[field::seconds]));
    fields.set("busy_cores",
               figure(cell.processes * own[field::processor_seconds] / own[field::seconds]));
  }
}

}  // namespace

Table table_of(const BenchCells& cells) {
  Table table{{"workload",    "package",     "kind",       "threads",   "setting",
               "status",      "nodes",       "operations", "repeats",   "seconds",
               "seconds_min", "seconds_max", "memory_mb",  "speedup",   "speedup_min",
               "speedup_max", "group",       "peer",       "processes", "gain",
               "busy_cores"}};
  for (const BenchCell& cell : cells) {
    Settings fields{{{"workload", cell.workload},
                     {"package", cell.package},
                     {"kind", cell.row.kind.name()},
                     {"threads", std::to_string(cell.threads())},
                     {"processes", std::to_string(cell.processes)},
                     {"status", to_string(cell.runs.back().status)},
                     {"group", cell.group}}};
    if (cell.is_measured()) {
      add_figures(fields, cells, cell);
    }
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const Column& column : table.columns) {
      row.push_back(fields.text(column.name));
    }
  }
  return table;
}

Table summary_of(const BenchCells& cells) {
  using Ratio = std::pair<double, std::string>;
  std::map<std::vector<std::string>, std::vector<Ratio>> ratios;
  for (const BenchCell& cell : cells) {
    if (const BenchCell* rival = rival_of(cells, cell);
        rival != nullptr && seconds_of(*rival) > 0) {
      ratios[{cell.group, std::to_string(cell.threads()), cell.row.kind.name()}].emplace_back(
          seconds_of(*rival) / seconds_of(cell), cell.workload + " against " + rival->package);
    }
  }
  Table table{{"group", "threads", "kind", "workloads", "speedup", "lowest", "on"}};
  for (const auto& [key, list] : ratios) {
    double log_sum = 0;
    for (const Ratio& ratio : list) {
      log_sum += std::log(ratio.first);
    }
    const auto [lowest, where] = std::ranges::min(list);
    table.rows.push_back({key[0], key[1], key[2], std::to_string(list.size()),
                          figure(std::exp(log_sum / static_cast<double>(list.size()))),
                          figure(lowest), where});
  }
  return table;
}

bool cells_agree(const BenchCells& cells) {
  std::vector<Row> rows;
  Results results;
  std::map<std::string, std::uint64_t> depths;
  bool agree = true;
  for (const BenchCell& cell : cells) {
    for (const Result& run : cell.runs) {
      rows.push_back(cell.row);
      results.emplace_back(run);
      const std::uint64_t depth = run.cells[depth_of_search];
      if (run.status == Status::ok && depth > 0 &&
          depths.emplace(cell.workload, depth).first->second != depth) {
        note(cell.name() + " finds another depth");
        agree = false;
      }
    }
  }
  return packages_agree(rows, results) && agree;
}

}  // namespace chaindd::harness
