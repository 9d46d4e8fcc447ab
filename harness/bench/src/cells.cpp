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

template <class T>
bool allows(const std::vector<T>& list, const T& item) {
  return list.empty() || has(list, item);
}

std::vector<Kind> usual_kinds(const Case& of) {
  switch (of.group) {
    case Group::suite: {
      std::vector<Kind> kinds(all_kinds.begin(), all_kinds.end());
      std::erase_if(kinds, [&](Kind kind) { return has(of.hopeless, kind); });
      return kinds;
    }
    case Group::scaling:
      return {Kind::bdd, Kind::czdd};
    case Group::memory:
      return {Kind::bdd};
    case Group::order:
    case Group::reach:
      return {Kind::bdd_ce};
    default:
      return {Kind::bdd, Kind::bdd_ce};
  }
}

bool tries_two_cores(const Case& of) {
  return of.group == Group::suite || of.group == Group::loops;
}

std::vector<unsigned> thread_counts(const Case& of, Kind kind, const Selection& selection) {
  if (!selection.threads.empty()) {
    return selection.threads;
  }
  const bool is_usual = kind == Kind::bdd || kind == Kind::bdd_ce || kind == Kind::czdd;
  return tries_two_cores(of) && is_usual ? std::vector{1U, 2U} : std::vector{1U};
}

/// Memory hardly varies between runs, and milliseconds vary a lot.
unsigned wanted_runs(const Case& of, unsigned repeats) {
  if (of.group == Group::memory) {
    return 1;
  }
  return of.group == Group::small ? 5 * repeats : repeats;
}

void add_peer_cells(Cells& cells, const Case& of, const Package& peer, const Selection& selection) {
  if (!has(peer.groups, of.group) || std::holds_alternative<NewManager>(of.work)) {
    return;
  }
  for (const unsigned threads :
       peer.has_threads ? thread_counts(of, peer.kind, selection) : std::vector{1U}) {
    cells.push_back({of, &peer, peer.kind, threads, 1, wanted_runs(of, selection.repeats)});
  }
}

void add_own_cells(Cells& cells, const Case& of, const Selection& selection) {
  const unsigned runs = wanted_runs(of, selection.repeats);
  for (const Kind kind : selection.kinds.empty() ? usual_kinds(of) : selection.kinds) {
    for (const unsigned threads : thread_counts(of, kind, selection)) {
      cells.push_back({of, &packages().front(), kind, threads, 1, runs});
    }
    if (kind == Kind::bdd && tries_two_cores(of) && allows(selection.threads, 2U)) {
      cells.push_back({of, &packages().front(), kind, 1, 2, runs});
    }
  }
}

bool is_same_case(const Cell& cell, const Cell& other) {
  return other.of.name == cell.of.name && other.of.group == cell.of.group;
}

}  // namespace

std::string Cell::name() const {
  return fmt::format("{}/{}/{}/{}{}", to_string(of.group), of.name,
                     is_peer() ? package->name : to_string(kind), threads,
                     processes == 1 ? "" : " twice");
}

double Cell::seconds(double quantile) const {
  std::vector<Measurement> sorted = runs;
  std::ranges::sort(sorted, {}, &Measurement::seconds);
  const double position = quantile * static_cast<double>(sorted.size() - 1);
  return (sorted[static_cast<std::size_t>(std::floor(position))].seconds +
          sorted[static_cast<std::size_t>(std::ceil(position))].seconds) /
         2;
}

double Cell::busy_cores() const {
  double sum = 0;
  for (const Measurement& run : runs) {
    sum += run.processor_seconds / run.seconds;
  }
  return sum / static_cast<double>(runs.size());
}

double Cell::memory_mb() const {
  return std::ranges::max(runs, {}, &Measurement::memory_mb).memory_mb;
}

Cells choose_cells(const std::vector<Case>& cases, const Selection& selection) {
  Cells cells;
  for (const Case& of : cases) {
    for (const Package& package : packages()) {
      if (!allows(selection.groups, to_string(of.group)) || !allows(selection.workloads, of.name) ||
          !allows(selection.packages, package.name)) {
        continue;
      }
      if (&package == &packages().front()) {
        add_own_cells(cells, of, selection);
      } else {
        add_peer_cells(cells, of, package, selection);
      }
    }
  }
  return cells;
}

const Cell* alone(const Cells& cells, const Cell& cell, const Package* package, Kind kind) {
  const auto found = std::ranges::find_if(cells, [&](const Cell& other) {
    return is_same_case(cell, other) && other.package == package && other.kind == kind &&
           other.threads == 1 && other.processes == 1 && other.is_measured();
  });
  return found == cells.end() ? nullptr : &*found;
}

const Cell* fastest_peer(const Cells& cells, const Cell& cell) {
  const Cell* fastest = nullptr;
  for (const Cell& other : cells) {
    if (is_same_case(cell, other) && other.is_peer() && other.is_measured() &&
        other.threads <= cell.threads &&
        (fastest == nullptr || other.seconds() < fastest->seconds())) {
      fastest = &other;
    }
  }
  return fastest;
}

std::vector<std::string> size_differences(const Cells& cells) {
  std::vector<std::string> lines;
  for (const Cell& cell : cells) {
    if (!cell.is_measured()) {
      continue;
    }
    const Cell* ours = alone(cells, cell, &packages().front(), cell.kind);
    const Cell& reference = ours != nullptr ? *ours : cell;
    const double answer = reference.runs.front().answer;
    const bool has_own_order = cell.is_peer() && cell.of.group >= Group::sift;
    for (const Measurement& run : cell.runs) {
      if ((run.nodes != reference.nodes() && !has_own_order) || run.answer != answer) {
        lines.push_back(fmt::format("{} has {} nodes and the answer {}, but {} has {} and {}",
                                    cell.name(), run.nodes, run.answer, reference.name(),
                                    reference.nodes(), answer));
        break;
      }
    }
  }
  return lines;
}

}  // namespace chaindd::bench
