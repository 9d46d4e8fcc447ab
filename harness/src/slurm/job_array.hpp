#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "rows/row.hpp"
#include "slurm/client.hpp"
#include "slurm/sbatch_options.hpp"

namespace chaindd::harness::slurm {

/// The indices of the rows that one Slurm task runs, one after another.
using Task = std::vector<std::size_t>;

/// Tasks that ask Slurm for the same cores, memory and time.
struct ArrayPlan {
  Demands demands;
  std::vector<Task> tasks;
};

/// Puts `pack` rows in each task; if that is 0, tiny rows share a task and the others have their
/// own.
std::vector<ArrayPlan> plan_arrays(const std::vector<Row>& rows,
                                   const std::vector<std::size_t>& indices, std::size_t pack,
                                   std::size_t largest_array);

/// A job array's folder, in DIR/slurm/. It is written before sbatch is called and is named like the
/// job, so a later process finds the job wherever this one was killed.
class JobArray {
 public:
  /// Writes a new folder with a file of rows for each task.
  static JobArray prepare(const std::string& sweep_folder, const std::vector<Row>& rows,
                          const std::vector<Task>& tasks);
  /// Those that an earlier process left open.
  static std::vector<JobArray> left_open(const std::string& sweep_folder);

  [[nodiscard]] std::string name() const { return folder_.filename(); }
  [[nodiscard]] bool was_submitted() const;
  /// Those that it may be on, for query().
  [[nodiscard]] std::string clusters() const;
  /// By task.
  [[nodiscard]] std::vector<std::vector<Row>> read_rows() const;
  /// The last line that the task or Slurm wrote.
  [[nodiscard]] std::string last_words(std::size_t task) const;

  [[nodiscard]] Submission submit(const ArrayPlan& plan, const SbatchOptions& options,
                                  std::size_t jobs) const;
  void note_submitted(const std::string& job_id) const;
  /// Removes all but the logs that say something.
  void close() const;

 private:
  explicit JobArray(std::filesystem::path folder) : folder_(std::move(folder)) {}

  std::filesystem::path folder_;
};

}  // namespace chaindd::harness::slurm
