#include "slurm/sbatch_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "support/io.hpp"
#include "support/values.hpp"

namespace chaindd::harness::slurm {
namespace {

std::string from_environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::string either(const std::string& first, const std::string& second) {
  return first.empty() ? second : first;
}

/// Slurm's sizes are in megabytes unless they have a unit.
std::size_t megabytes_of(const std::string& size) {
  const auto plain = to_integer(size);
  return plain ? *plain : parse_size("mem-per-cpu", size) >> 20U;
}

}  // namespace

std::string SbatchOptions::value_of(const std::string& name, const std::string& letter) const {
  std::string value;
  for (std::size_t i = 0; i < words_.size(); ++i) {
    const std::string& word = words_[i];
    const std::string next = i + 1 < words_.size() ? words_[i + 1] : "";
    const std::string_view key = before(word, '=');
    // sbatch also takes an option without its last letter, as in the common --cluster.
    if (key == name ||
        (key == std::string_view(name).substr(0, name.size() - 1) && name != "--mem")) {
      value = key == word ? next : word.substr(key.size() + 1);
    } else if (!letter.empty() && word.starts_with(letter)) {
      value = either(word.substr(letter.size()), next);
    }
  }
  return value;
}

std::string SbatchOptions::clusters() const {
  return either(value_of("--clusters", "-M"),
                either(from_environment("SBATCH_CLUSTERS"), from_environment("SLURM_CLUSTERS")));
}

std::vector<std::string> SbatchOptions::with(const Demands& demands) const {
  // sbatch refuses two of the three ways to ask for memory. Its words beat its environment.
  const bool words_ask = !(value_of("--mem") + value_of("--mem-per-gpu")).empty();
  const std::string per_core =
      either(value_of("--mem-per-cpu"), words_ask ? "" : from_environment("SBATCH_MEM_PER_CPU"));
  const std::uint64_t cores = std::max<std::int64_t>(
      demands.cores, to_integer(value_of("--cpus-per-task", "-c")).value_or(0));

  std::vector<std::string> arguments;
  if (demands.megabytes > 0 && per_core.empty() && !words_ask) {
    arguments.push_back(fmt::format("--mem={}M", demands.megabytes));
  }
  if (demands.minutes > 0) {
    arguments.push_back(fmt::format("--time={}", demands.minutes));
  }
  arguments.insert(arguments.end(), words_.begin(), words_.end());
  if (value_of("--cpus-per-gpu").empty()) {
    arguments.push_back(fmt::format("--cpus-per-task={}", cores));
  }
  if (demands.megabytes > 0 && !per_core.empty()) {
    const std::size_t needed = (demands.megabytes + cores - 1) / cores;
    arguments.push_back(fmt::format("--mem-per-cpu={}M", std::max(needed, megabytes_of(per_core))));
  }
  return arguments;
}

}  // namespace chaindd::harness::slurm
