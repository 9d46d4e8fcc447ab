#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Slurm's command-line tools. None of this needs accounting.
namespace chaindd::harness::slurm {

/// The most tasks in one job array. Throws an InputError if Slurm does not answer.
std::size_t largest_array();

/// What squeue knows of the tasks of one job array. It forgets them some minutes after their end.
struct ArrayState {
  std::string job_id;
  std::map<std::size_t, std::string> tasks;
  /// Tasks that were cancelled while they waited share a line, which need not list them.
  std::string others;

  /// Such as "RUNNING"; empty if Slurm does not know the task.
  [[nodiscard]] std::string of_task(std::size_t task) const;
};

/// By job name. Nothing if Slurm does not answer.
std::optional<std::map<std::string, ArrayState>> query(const std::vector<std::string>& names);

/// Whether a task in this state will never run again. Unknown states count as alive.
bool has_ended(const std::string& state);

struct Submission {
  std::string job_id;  ///< Empty if it was refused.
  std::string errors;
};

Submission submit(std::vector<std::string> arguments);

}  // namespace chaindd::harness::slurm
