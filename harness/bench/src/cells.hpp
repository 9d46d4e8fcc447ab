#pragma once

#include <optional>
#include <string>
#include <vector>

#include "measure.hpp"
#include "support/csv.hpp"

namespace chaindd::bench {

/// One case in one package, with all its runs.
struct Cell {
  Case of;
  std::optional<Kind> kind;  ///< None for BuDDy.
  unsigned threads = 1;
  unsigned wanted_runs = 1;
  std::vector<Measurement> runs;

  [[nodiscard]] std::string name() const;
  [[nodiscard]] Status status() const { return runs.back().status; }
  [[nodiscard]] bool is_measured() const { return !runs.empty() && status() == Status::ok; }

  /// Of the runs in order of time: 0 is the fastest, 0.5 the median and 1 the slowest.
  [[nodiscard]] double seconds(double quantile = 0.5) const;
  [[nodiscard]] double memory_mb() const;
  [[nodiscard]] std::size_t nodes() const { return runs.front().nodes; }
};

using Cells = std::vector<Cell>;

/// Empty lists choose what the targets need.
struct Selection {
  std::vector<std::string> workloads;
  std::vector<std::string> groups;
  std::vector<Kind> kinds;
  std::vector<unsigned> threads;
  unsigned repeats = 3;
  bool with_buddy = true;
  bool with_chaindd = true;
};

Cells choose_cells(const std::vector<Case>& cases, const Selection& selection);

/// The measured cell of the same workload in this kind, or null. For BuDDy, also of the same group.
const Cell* sibling(const Cells& cells, const Cell& cell, std::optional<Kind> kind,
                    unsigned threads = 1);

/// One line for each cell whose size differs between runs, or from BuDDy's.
std::vector<std::string> size_differences(const Cells& cells);

harness::Table table_of(const Cells& cells);

}  // namespace chaindd::bench
