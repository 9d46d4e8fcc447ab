#pragma once

#include <chaindd/manager.hpp>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/settings.hpp"
#include "workload/workload.hpp"

namespace chaindd::harness {

inline constexpr unsigned max_threads = 1024;

enum class Reorder : std::uint8_t { none, sift, automatic };

struct BuildOptions {
  unsigned threads = 1;
  std::optional<std::size_t> max_memory;
  std::optional<double> time_limit;
  Reorder reorder = Reorder::none;
  /// Builds and sifts in this kind, then converts and keeps the order.
  std::optional<Kind> reorder_as;
  /// The file for the final order, if any.
  std::string save_order;
  /// Gets the share of the recipe that is done, about ten times a second.
  std::function<void(double done, const Statistics&)> progress;
};

/// From the options of with_build_options(), with the command line's defaults.
BuildOptions read_build_options(const Settings& settings);

struct Built {
  Manager manager;
  std::vector<Function> outputs;
  /// Only if the recipe measures one.
  std::optional<std::size_t> peak_nodes;
  /// Without the time for measuring the peak and saving the order.
  double seconds = 0;
  Statistics statistics;
};

/// Builds the outputs in a new manager with the workload's names, order and groups.
Built build(const Workload& workload, Kind kind, const BuildOptions& options = {});

}  // namespace chaindd::harness
