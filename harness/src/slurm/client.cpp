#include "slurm/client.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "support/io.hpp"
#include "support/subprocess.hpp"

namespace chaindd::harness::slurm {
namespace {

constexpr const char* client_package = "slurm-client";

/// The number after `key` in the output of `scontrol show config`.
std::optional<std::size_t> configured(const std::string& config, const std::string& key) {
  const std::size_t found = config.find(key);
  if (found == std::string::npos) {
    return std::nullopt;
  }
  return std::strtoull(config.c_str() + config.find('=', found) + 1, nullptr, 10);
}

}  // namespace

std::size_t largest_array() {
  const ToolRun run = run_tool({"scontrol", "show", "config"}, client_package);
  if (!run.succeeded) {
    throw InputError("Slurm does not answer: " + std::string(before(run.errors, '\n')));
  }
  // MaxArraySize bounds the indices, and max_array_tasks their number.
  constexpr std::size_t slurm_default = 1001;
  const std::size_t indices = configured(run.output, "MaxArraySize").value_or(slurm_default);
  const auto size = std::min(indices, configured(run.output, "max_array_tasks").value_or(indices));
  if (size == 0) {
    throw InputError("this Slurm cluster does not allow job arrays");
  }
  return size;
}

std::string ArrayState::of_task(std::size_t task) const {
  const auto found = tasks.find(task);
  return found == tasks.end() ? others : found->second;
}

std::optional<std::map<std::string, ArrayState>> query(const std::vector<std::string>& names) {
  // A user's own defaults for squeue could hide the jobs.
  for (const char* name : {"SQUEUE_ACCOUNT", "SQUEUE_PARTITION", "SQUEUE_QOS", "SQUEUE_USERS"}) {
    ::unsetenv(name);
  }
  const ToolRun run =
      run_tool({"squeue", "--noheader", "--all", "--array", "--states=all", "--format=%j %F %K %T",
                fmt::format("--name={}", fmt::join(names, ","))},
               client_package);
  if (!run.succeeded) {
    return std::nullopt;
  }
  std::map<std::string, ArrayState> arrays;
  for (std::string_view rest = run.output; !rest.empty();) {
    const std::string_view line = before(rest, '\n');
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (const Tokens fields = tokens_of(line); fields.size() == 4) {
      ArrayState& array = arrays[std::string(fields[0])];
      array.job_id = fields[1];
      const auto task = to_integer(fields[2]);
      (task ? array.tasks[*task] : array.others) = fields[3];
    }
  }
  return arrays;
}

bool has_ended(const std::string& state) {
  static const std::set<std::string> final_states{
      "",       "BOOT_FAIL", "CANCELLED",     "COMPLETED", "DEADLINE",
      "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"};
  return final_states.contains(state);
}

Submission submit(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"sbatch", "--parsable"});
  const ToolRun run = run_tool(arguments, client_package);
  return {run.succeeded ? std::string(trimmed(before(run.output, ';'))) : "", run.errors};
}

}  // namespace chaindd::harness::slurm
