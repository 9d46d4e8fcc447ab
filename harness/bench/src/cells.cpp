#include "cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace chaindd::bench {
namespace {

template <class T>
bool has(const std::vector<T>& list, const T& item) {
  return std::ranges::find(list, item) != list.end();
}

std::vector<Kind> usual_kinds(const Case& of) {
  if (of.group == Group::suite) {
    std::vector<Kind> kinds(all_kinds.begin(), all_kinds.end());
    std::erase_if(kinds, [&](Kind kind) { return has(of.hopeless, kind); });
    return kinds;
  }
  if (of.group == Group::scaling) {
    return {Kind::bdd, Kind::czdd};
  }
  return {Kind::bdd};
}

std::vector<unsigned> usual_threads(const Case& of) {
  if (of.group == Group::suite || of.group == Group::image) {
    return {1, 2};
  }
  return {1};
}

/// Memory hardly varies between runs, and milliseconds vary a lot.
unsigned wanted_runs(const Case& of, unsigned repeats) {
  if (of.group == Group::memory) {
    return 1;
  }
  return of.group == Group::small ? 5 * repeats : repeats;
}

bool is_chosen(const Case& of, const Selection& selection) {
  return (selection.groups.empty() || has(selection.groups, to_string(of.group))) &&
         (selection.workloads.empty() || has(selection.workloads, of.name));
}

std::vector<std::string> figures_of(const Cell& cell, const Cell* buddy) {
  const auto rounded = [](double number) { return fmt::format("{:.4g}", number); };
  std::vector<std::string> figures{std::to_string(cell.nodes()),
                                   cell.kind ? std::to_string(cell.runs.front().operations) : "",
                                   std::to_string(cell.runs.size()),
                                   rounded(cell.seconds()),
                                   rounded(cell.seconds(0)),
                                   rounded(cell.seconds(1)),
                                   fmt::format("{:.0f}", cell.memory_mb())};
  if (buddy != nullptr) {
    figures.push_back(rounded(buddy->seconds() / cell.seconds()));
    figures.push_back(rounded(buddy->seconds(0) / cell.seconds(1)));
    figures.push_back(rounded(buddy->seconds(1) / cell.seconds(0)));
  }
  return figures;
}

}  // namespace

std::string Cell::name() const {
  return fmt::format("{}/{}/{}", to_string(of.group), of.name,
                     kind ? fmt::format("{}/{}", to_string(*kind), threads) : "buddy");
}

double Cell::seconds(double quantile) const {
  std::vector<Measurement> sorted = runs;
  std::ranges::sort(sorted, {}, &Measurement::seconds);
  const double position = quantile * static_cast<double>(sorted.size() - 1);
  return (sorted[static_cast<std::size_t>(std::floor(position))].seconds +
          sorted[static_cast<std::size_t>(std::ceil(position))].seconds) /
         2;
}

double Cell::memory_mb() const {
  return std::ranges::max(runs, {}, &Measurement::memory_mb).memory_mb;
}

Cells choose_cells(const std::vector<Case>& cases, const Selection& selection) {
  Cells cells;
  for (const Case& of : cases) {
    if (!is_chosen(of, selection)) {
      continue;
    }
    const unsigned runs = wanted_runs(of, selection.repeats);
    if (selection.with_buddy && of.buddy.nodes > 0) {
      cells.push_back({of, std::nullopt, 1, runs});
    }
    for (const Kind kind : selection.kinds.empty() ? usual_kinds(of) : selection.kinds) {
      for (const unsigned threads :
           selection.threads.empty() ? usual_threads(of) : selection.threads) {
        Cell cell{of, kind, threads, runs};
        const bool is_planned = std::ranges::any_of(cells, [&](const Cell& other) {
          return other.of.name == of.name && other.kind == kind && other.threads == threads;
        });
        if (selection.with_chaindd && !is_planned) {
          cells.push_back(std::move(cell));
        }
      }
    }
  }
  return cells;
}

const Cell* sibling(const Cells& cells, const Cell& cell, std::optional<Kind> kind,
                    unsigned threads) {
  const auto found = std::ranges::find_if(cells, [&](const Cell& other) {
    return other.of.name == cell.of.name && other.kind == kind && other.threads == threads &&
           (kind || other.of.group == cell.of.group) && other.is_measured();
  });
  return found == cells.end() ? nullptr : &*found;
}

std::vector<std::string> size_differences(const Cells& cells) {
  std::vector<std::string> lines;
  for (const Cell& cell : cells) {
    if (!cell.is_measured()) {
      continue;
    }
    const bool is_comparable = cell.kind || cell.of.reorder == harness::Reorder::none;
    const Cell* other =
        is_comparable ? sibling(cells, cell, cell.kind.value_or(Kind::bdd)) : nullptr;
    const Cell& reference = other != nullptr ? *other : cell;
    for (const Measurement& run : cell.runs) {
      if (run.nodes != reference.nodes()) {
        lines.push_back(fmt::format("{} has {} nodes, but {} has {}", cell.name(), run.nodes,
                                    reference.name(), reference.nodes()));
        break;
      }
    }
  }
  return lines;
}

harness::Table table_of(const Cells& cells) {
  harness::Table table{{"workload", "package", "kind", "threads", "setting", "status", "nodes",
                        "operations", "repeats", "seconds", "seconds_min", "seconds_max",
                        "memory_mb", "speedup", "speedup_min", "speedup_max", "group"}};
  for (const Cell& cell : cells) {
    const BuddySizes sizes = cell.of.buddy;
    std::vector<std::string> row{
        cell.of.name,
        cell.kind ? "chaindd" : "buddy",
        std::string(to_string(cell.kind.value_or(Kind::bdd))),
        std::to_string(cell.threads),
        cell.kind ? "" : fmt::format("table {} cache {}", sizes.nodes, sizes.cache),
        to_string(cell.status())};
    if (cell.is_measured()) {
      const Cell* buddy = cell.kind ? sibling(cells, cell, std::nullopt) : nullptr;
      std::ranges::copy(figures_of(cell, buddy), std::back_inserter(row));
    }
    row.resize(table.columns.size());
    row.back() = to_string(cell.of.group);
    table.rows.push_back(std::move(row));
  }
  return table;
}

}  // namespace chaindd::bench
