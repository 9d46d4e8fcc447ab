#include <algorithm>
#include <cstdlib>

#include "slurm/driver.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"

namespace chaindd::harness::slurm {
namespace {

std::size_t number_in_environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? 0 : std::strtoull(value, nullptr, 10);
}

}  // namespace

void run_task(const std::string& file, Store& store) {
  const std::optional<std::vector<Row>> rows = parse_rows(read_if_present(file));
  if (!rows || rows->empty()) {
    throw InputError("'" + file + "' is not the file of a Slurm task");
  }
  // Not every cluster enforces its grant with a cgroup, which usable_memory() would see.
  const std::size_t cores = std::max<std::size_t>(number_in_environment("SLURM_CPUS_PER_TASK"),
                                                  rows->front().options.threads.value_or(1));
  // One of the two may be left over from the job in which the sweep was started.
  const std::size_t granted = std::max(number_in_environment("SLURM_MEM_PER_NODE"),
                                       number_in_environment("SLURM_MEM_PER_CPU") * cores)
                              << 20U;
  Sweep sweep(*rows, store, [](std::size_t, const Result&) { return false; });
  sweep.run_here({1, 1, std::min(usable_memory(), granted == 0 ? SIZE_MAX : granted)});
  for (const Row& row : *rows) {
    if (const std::string absent = absent_input(row); !absent.empty()) {
      throw InputError("this node cannot see " + absent);
    }
  }
}

}  // namespace chaindd::harness::slurm
