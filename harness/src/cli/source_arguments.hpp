#pragma once

#include <vector>

#include "cli/command.hpp"
#include "workload/workload.hpp"

// What the commands that take a SOURCE share.
namespace chaindd::harness {

/// The one workload that the arguments name. Lists and ranges are refused.
Workload load_workload(const Arguments& arguments);

/// `options` and those that read_build_options() reads: --threads, --max-memory, --reorder, ...
std::vector<Option> with_build_options(std::vector<Option> options);

Option data_dir_option();

}  // namespace chaindd::harness
