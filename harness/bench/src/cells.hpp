#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "rows/result.hpp"
#include "rows/row.hpp"

namespace chaindd::harness {

/// One case in one package, with all its runs.
struct BenchCell {
  std::string workload;
  std::string group;
  std::string package;
  Row row;
  unsigned processes = 1;  ///< Two side by side show the most that two threads could gain.
  unsigned wanted_runs = 1;
  bool times_reading = false;
  std::string recorded_arguments;  ///< If its source is a recording of chaindd-loops.
  std::vector<Result> runs;

  [[nodiscard]] std::string name() const;
  [[nodiscard]] bool is_peer() const { return package != "chaindd"; }
  [[nodiscard]] unsigned threads() const { return *row.options.threads; }
  [[nodiscard]] bool is_measured() const {
    return !runs.empty() && runs.back().status == Status::ok;
  }
  /// The run with the median time, and the spread.
  [[nodiscard]] Cells median() const { return combine_repeats(runs).cells; }
};

using BenchCells = std::vector<BenchCell>;

/// What the user asks for. Empty lists choose what cases.toml has.
struct BenchSelection {
  std::vector<std::string> workloads;
  std::vector<std::string> groups;
  std::vector<std::string> packages;
  std::string kinds;
  std::string threads;
  std::string time_limit;
  std::string peer_settings;
  unsigned repeats = 3;
  bool is_smoke = false;
};

/// The cells of cases.toml. Their recordings are to be made in `recordings`.
BenchCells choose_cells(const BenchSelection& selection, const std::filesystem::path& recordings);

}  // namespace chaindd::harness
