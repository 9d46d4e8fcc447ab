#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "slurm/sbatch_options.hpp"
#include "sweep/sweep.hpp"

namespace chaindd::harness::slurm {

struct Options {
  SbatchOptions sbatch;
  std::size_t pack = 0;  ///< Rows a task; 0 packs only the tiny ones.
  std::size_t jobs = 0;  ///< Tasks of an array that may run at once; 0 for any number.
  /// Whether tasks that failed while nobody watched are submitted again, instead of reported.
  bool retry_failed = false;
  /// Seconds to wait for what lags: a task's rows on a shared file system, or a job in squeue.
  double patience = 0;
};

/// Gets a result for every missing row from Slurm, first from the jobs that an earlier process
/// submitted. On Ctrl-C it returns and leaves the jobs running.
void run_missing_rows(Sweep& sweep, const Options& options);

/// What each task does: runs the rows in its file, and saves them in the sweep's folder.
void run_task(const std::string& file, Store& store);

}  // namespace chaindd::harness::slurm
