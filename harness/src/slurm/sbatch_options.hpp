#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace chaindd::harness::slurm {

/// What each task of an array needs. 0 leaves it to the cluster.
struct Demands {
  std::uint64_t cores = 1;
  std::size_t megabytes = 0;
  std::uint64_t minutes = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): it takes the 0 in the generated comparison for one.
  friend auto operator<=>(const Demands&, const Demands&) = default;
};

/// The words after "--", together with sbatch's variables in the environment.
class SbatchOptions {
 public:
  explicit SbatchOptions(std::vector<std::string> words) : words_(std::move(words)) {}

  /// The list for --clusters; empty for the local cluster.
  [[nodiscard]] std::string clusters() const;

  /// The demands and then the user's words, which override them. A site's cores, and its memory
  /// for each core, are raised to what the rows need instead.
  [[nodiscard]] std::vector<std::string> with(const Demands& demands) const;

 private:
  /// The value that sbatch would take, or nothing. `letter` is the short form, if any.
  [[nodiscard]] std::string value_of(const std::string& name, const std::string& letter = {}) const;

  std::vector<std::string> words_;
};

}  // namespace chaindd::harness::slurm
