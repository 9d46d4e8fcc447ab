#include "slurm/client.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <set>
#include <sstream>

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

ToolRun ask(std::vector<std::string> words, const std::string& clusters) {
  if (!clusters.empty()) {
    words.insert(words.begin() + 1, "--clusters=" + clusters);
  }
  return run_tool(words, client_package);
}

/// A user's defaults for squeue could hide jobs. Only the one for federations shows more of them.
void forget_squeue_defaults() {
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    names.emplace_back(before(*entry, '='));
  }
  for (const std::string& name : names) {
    if (name.starts_with("SQUEUE_") && name != "SQUEUE_FEDERATION") {
      ::unsetenv(name.c_str());
    }
  }
}

ToolRun list_own_jobs(std::vector<std::string> options, const std::string& clusters) {
  forget_squeue_defaults();
  options.insert(options.begin(),
                 {"squeue", "--noheader", "--all", fmt::format("--user={}", ::getuid())});
  return ask(std::move(options), clusters);
}

bool mentions(const std::string& text, std::initializer_list<std::string_view> phrases) {
  return std::ranges::any_of(
      phrases, [&](std::string_view phrase) { return text.find(phrase) != std::string::npos; });
}

}  // namespace

std::size_t largest_array(const std::string& clusters) {
  // scontrol takes one cluster at a time.
  if (const std::size_t comma = clusters.find(','); comma != std::string::npos) {
    return std::min(largest_array(clusters.substr(0, comma)),
                    largest_array(clusters.substr(comma + 1)));
  }
  const ToolRun run = ask({"scontrol", "show", "config"}, clusters == "all" ? "" : clusters);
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

std::optional<std::map<std::string, ArrayState>> query(const std::vector<std::string>& names,
                                                       const std::string& clusters) {
  const ToolRun run = list_own_jobs({"--array", "--states=all", "--format=%j %F %K %T",
                                     fmt::format("--name={}", fmt::join(names, ","))},
                                    clusters);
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

bool has_jobs(const std::string& clusters) {
  return mentions(list_own_jobs({"--format=job %A"}, clusters).output, {"job "});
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
  using Outcome = Submission::Outcome;
  if (run.succeeded) {
    // A site's wrapper may print lines of its own.
    std::istringstream lines(run.output);
    for (std::string line; std::getline(lines, line);) {
      if (const std::string id(trimmed(before(line, ';'))); to_integer(id)) {
        const std::string_view cluster = std::string_view(line).substr(before(line, ';').size());
        return {Outcome::queued, id, std::string(trimmed(cluster.substr(cluster.empty() ? 0 : 1)))};
      }
    }
  }
  Submission submission{
      .errors = run.errors,
      .has_succeeded = run.succeeded,
      .is_about_job_count = mentions(run.errors, {"MaxSubmit", "GrpSubmit", "temporarily"})};
  if (run.succeeded || run.errors.empty() ||
      mentions(run.errors, {"timed out", "Zero Bytes", "Unexpected message", "receive failure"})) {
    submission.outcome = Outcome::unknown;
  } else if (submission.is_about_job_count || mentions(run.errors, {"job submit limit"})) {
    submission.outcome = Outcome::too_many;
  }
  return submission;
}

}  // namespace chaindd::harness::slurm
