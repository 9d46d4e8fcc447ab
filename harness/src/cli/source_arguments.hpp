#pragma once

#include <vector>

#include "cli/command.hpp"
#include "cli/row_options.hpp"

// What the commands that take a SOURCE share.
namespace chaindd::harness {

/// The one workload that the arguments name. Lists and ranges are refused.
Workload load_workload(const Arguments& arguments);

/// From the options of with_build_options(), with the command line's defaults.
inline Options read_build_options(const Settings& settings) {
  return RowOptions(settings).for_library();
}

/// Builds the workload, and writes its final order to `order_path` unless that is empty.
Model build_and_save_order(const Workload& workload, Kind kind, const Options& options,
                           const std::string& order_path);

/// `options` and those that read_build_options() reads: --threads, --max-memory, --reorder, ...
std::vector<Option> with_build_options(std::vector<Option> options);

Option data_dir_option();

}  // namespace chaindd::harness
