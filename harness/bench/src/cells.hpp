#pragma once

#include <string>
#include <vector>

#include "packages.hpp"

namespace chaindd::bench {

/// One case in one package, with all its runs.
struct Cell {
  Case of;
  const Package* package;
  Kind kind;
  unsigned threads = 1;
  unsigned processes = 1;  ///< Two side by side show the most that two threads could gain.
  unsigned wanted_runs = 1;
  std::vector<Measurement> runs;

  [[nodiscard]] std::string name() const;
  [[nodiscard]] bool is_peer() const { return package != &packages().front(); }
  [[nodiscard]] Status status() const { return runs.back().status; }
  [[nodiscard]] bool is_measured() const { return !runs.empty() && status() == Status::ok; }

  /// Of the runs in order of time: 0 is the fastest, 0.5 the median and 1 the slowest.
  [[nodiscard]] double seconds(double quantile = 0.5) const;
  /// Processor time over wall time.
  [[nodiscard]] double busy_cores() const;
  [[nodiscard]] double memory_mb() const;
  [[nodiscard]] std::size_t nodes() const { return runs.front().nodes; }
};

using Cells = std::vector<Cell>;

/// Empty lists choose what is usual for each group.
struct Selection {
  std::vector<std::string> workloads;
  std::vector<std::string> groups;
  std::vector<std::string> packages;
  std::vector<Kind> kinds;
  std::vector<unsigned> threads;
  unsigned repeats = 3;
};

Cells choose_cells(const std::vector<Case>& cases, const Selection& selection);

/// The measured cell of the same workload with one thread and process, or null.
const Cell* alone(const Cells& cells, const Cell& cell, const Package* package, Kind kind);
/// Of the peers with no more threads than the cell, or null.
const Cell* fastest_peer(const Cells& cells, const Cell& cell);

/// One line for each cell whose size or answer differs between runs, or from chaindd's.
std::vector<std::string> size_differences(const Cells& cells);

}  // namespace chaindd::bench
