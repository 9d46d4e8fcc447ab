#pragma once

#include <cstddef>
#include <optional>

#include "data/data_dir.hpp"
#include "rows/scheduler.hpp"
#include "support/option.hpp"

namespace chaindd::harness {

/// The options that `sweep` and `reproduce` share.
struct SweepChoices {
  /// --jobs, --max-memory, --rerun-stale and --data-dir.
  OptionList options();

  [[nodiscard]] Resources resources(unsigned default_jobs, std::size_t default_memory) const {
    return {.jobs = jobs.value_or(default_jobs), .memory = memory.value_or(default_memory)};
  }

  std::optional<unsigned> jobs;
  std::optional<std::size_t> memory;
  bool reruns_stale = false;
  Places places;
};

}  // namespace chaindd::harness
