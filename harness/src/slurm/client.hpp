#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Slurm's command-line tools. None of this needs accounting.
namespace chaindd::harness::slurm {

/// The most tasks in one job array. Throws an InputError if Slurm does not answer. Here and
/// below, `clusters` is a list for --clusters, or empty for the local one.
std::size_t largest_array(const std::string& clusters);

/// What squeue knows of the tasks of one job array. It forgets them some minutes after their end.
struct ArrayState {
  std::string job_id;
  std::map<std::size_t, std::string> tasks;
  /// Tasks that were cancelled while they waited share a line, which need not list them.
  std::string others;

  /// Such as "RUNNING"; empty if Slurm does not know the task.
  [[nodiscard]] std::string of_task(std::size_t task) const;
};

/// This user's, by job name. Nothing if Slurm does not answer.
std::optional<std::map<std::string, ArrayState>> query(const std::vector<std::string>& names,
                                                       const std::string& clusters);

/// Whether this user has any job that waits or runs.
bool has_jobs(const std::string& clusters);

/// Whether a task in this state will never run again. Unknown states count as alive.
bool has_ended(const std::string& state);

struct Submission {
  enum class Outcome : std::uint8_t {
    queued,
    unknown,   ///< sbatch printed no id, or lost the controller's answer. Only squeue can tell.
    too_many,  ///< A limit on jobs, which a smaller array or a later try may meet.
    refused
  };

  Outcome outcome = Outcome::refused;
  std::string job_id;
  std::string cluster;  ///< Where it went, if --clusters was in force.
  std::string errors;
  bool has_succeeded = false;       ///< By sbatch's exit status.
  bool is_about_job_count = false;  ///< The error names such a limit, and no other.
};

Submission submit(std::vector<std::string> arguments);

}  // namespace chaindd::harness::slurm
