#include "cli/sweep_arguments.hpp"

#include "cli/source_arguments.hpp"

namespace chaindd::harness {

std::vector<Option> with_sweep_options(std::vector<Option> options) {
  options.insert(options.end(),
                 {{"jobs", "N", "rows at a time (default: as many as fill the cores)"},
                  {"max-memory", "SIZE", "for all running rows together, such as 16G"},
                  {"rerun-stale", "", "measure again the saved rows of another build of chaindd"},
                  data_dir_option()});
  return options;
}

Resources read_resources(const Arguments& arguments, unsigned default_jobs,
                         std::size_t default_memory) {
  constexpr unsigned most_jobs = 1000;  // Each holds a descriptor, of which 1024 are usual.
  return {.jobs = static_cast<unsigned>(arguments.integer("jobs", default_jobs, 1, most_jobs)),
          .memory = arguments.has("max-memory")
                        ? parse_size("max-memory", arguments.text("max-memory"))
                        : default_memory};
}

}  // namespace chaindd::harness
