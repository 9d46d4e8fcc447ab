#include "summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace chaindd::bench {
namespace {

/// Nothing for a figure that a package does not report.
std::string figure(double number) { return number > 0 ? fmt::format("{:.4g}", number) : ""; }
std::string whole(double number) { return number > 0 ? fmt::format("{:.0f}", number) : ""; }

const Cell* rival_of(const Cells& cells, const Cell& cell) {
  return cell.is_peer() || cell.processes > 1 ? nullptr : fastest_peer(cells, cell);
}

using Fields = std::map<std::string, std::string>;

void add_figures(Fields& fields, const Cells& cells, const Cell& cell) {
  fields.insert({{"nodes", whole(static_cast<double>(cell.nodes()))},
                 {"operations", whole(static_cast<double>(cell.runs.front().operations))},
                 {"repeats", std::to_string(cell.runs.size())},
                 {"seconds", fmt::format("{:.4g}", cell.seconds())},
                 {"seconds_min", fmt::format("{:.4g}", cell.seconds(0))},
                 {"seconds_max", fmt::format("{:.4g}", cell.seconds(1))},
                 {"memory_mb", whole(cell.memory_mb())}});
  if (const Cell* peer = rival_of(cells, cell)) {
    fields.insert({{"peer", peer->package->name},
                   {"speedup", figure(peer->seconds() / cell.seconds())},
                   {"speedup_min", figure(peer->seconds(0) / cell.seconds(1))},
                   {"speedup_max", figure(peer->seconds(1) / cell.seconds(0))}});
  }
  if (const Cell* one = alone(cells, cell, cell.package, cell.kind);
      one != nullptr && one != &cell) {
    fields["gain"] = figure(cell.processes * one->seconds() / cell.seconds());
    fields["busy_cores"] = figure(cell.processes * cell.busy_cores());
  }
}

}  // namespace

harness::Table table_of(const Cells& cells) {
  harness::Table table{{"workload",    "package",     "kind",       "threads",   "setting",
                        "status",      "nodes",       "operations", "repeats",   "seconds",
                        "seconds_min", "seconds_max", "memory_mb",  "speedup",   "speedup_min",
                        "speedup_max", "group",       "peer",       "processes", "gain",
                        "busy_cores"}};
  for (const Cell& cell : cells) {
    Fields fields{{"workload", cell.of.name},
                  {"package", cell.package->name},
                  {"kind", std::string(to_string(cell.kind))},
                  {"threads", std::to_string(cell.threads)},
                  {"processes", std::to_string(cell.processes)},
                  {"status", to_string(cell.status())},
                  {"group", to_string(cell.of.group)}};
    if (const TableSizes sizes = cell.of.sizes; cell.is_peer() && sizes.nodes > 0) {
      fields["setting"] = fmt::format("table {} cache {}", sizes.nodes, sizes.cache);
    }
    if (cell.is_measured()) {
      add_figures(fields, cells, cell);
    }
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const std::string& column : table.columns) {
      row.push_back(fields[column]);
    }
  }
  return table;
}

harness::Table summary_of(const Cells& cells) {
  std::map<std::tuple<Group, unsigned, Kind>, std::vector<std::pair<double, std::string>>> ratios;
  for (const Cell& cell : cells) {
    const Cell* peer = cell.is_measured() ? rival_of(cells, cell) : nullptr;
    if (peer != nullptr && peer->seconds() > 0) {
      ratios[{cell.of.group, cell.threads, cell.kind}].emplace_back(
          peer->seconds() / cell.seconds(), cell.of.name + " against " + peer->package->name);
    }
  }
  harness::Table table{{"group", "threads", "kind", "workloads", "speedup", "lowest", "on"}};
  for (const auto& [key, list] : ratios) {
    const auto [group, threads, kind] = key;
    double log_sum = 0;
    for (const auto& ratio : list) {
      log_sum += std::log(ratio.first);
    }
    const auto [lowest, where] = std::ranges::min(list);
    table.rows.push_back({to_string(group), std::to_string(threads), std::string(to_string(kind)),
                          std::to_string(list.size()),
                          figure(std::exp(log_sum / static_cast<double>(list.size()))),
                          figure(lowest), where});
  }
  return table;
}

}  // namespace chaindd::bench
