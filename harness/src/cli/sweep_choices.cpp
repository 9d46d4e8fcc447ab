#include "cli/sweep_choices.hpp"

namespace chaindd::harness {

OptionList SweepChoices::options() {
  constexpr unsigned most_jobs = 1000;  // Each holds a descriptor, of which 1024 are usual.
  return {number_option("jobs", "N", "rows at a time (default: as many as fill the cores)", jobs, 1,
                        most_jobs),
          parsed_option("max-memory", "SIZE", "for all running rows together, such as 16G", memory,
                        parse_size),
          flag_option("rerun-stale", "measure again the saved rows of another build of chaindd",
                      reruns_stale),
          places.option()};
}

}  // namespace chaindd::harness
