#pragma once

#include <cstddef>
#include <vector>

#include "cli/command.hpp"
#include "rows/scheduler.hpp"

// What `sweep` and `reproduce` share.
namespace chaindd::harness {

/// `options`, and --jobs, --max-memory, --rerun-stale and --data-dir.
std::vector<Option> with_sweep_options(std::vector<Option> options);

Resources read_resources(const Arguments& arguments, unsigned default_jobs,
                         std::size_t default_memory);

}  // namespace chaindd::harness
