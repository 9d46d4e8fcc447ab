#include "slurm/job_array.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <random>

#include "rows/json.hpp"
#include "support/descriptor.hpp"
#include "support/io.hpp"

namespace chaindd::harness::slurm {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t tiny_rows_per_task = 250;

// No text of the user's is in the script: the program and the folder come as arguments.
constexpr std::string_view task_script = R"(#!/bin/sh
exec "$1" sweep "$2/$SLURM_ARRAY_TASK_ID.json" --out "$2/../.." --slurm-task
)";

/// A pack gets one row's time too. If that runs out, the rows that are left are submitted again.
Demands demands_of(const RowOptions& options) {
  Demands demands{options.threads.value_or(1)};
  if (options.max_memory) {
    demands.megabytes = (options.max_memory->value + (1U << 20U) - 1) >> 20U;
  }
  if (options.time_limit) {
    const double seconds = options.time_limit->value * options.repeat.value_or(1);
    // The extra minute lets the row's own limit strike first, which keeps what it had measured.
    demands.minutes = static_cast<std::uint64_t>(std::min(std::ceil(seconds / 60) + 1, 1e9));
  }
  return demands;
}

/// In sbatch's file name patterns, "%%" is a percent sign.
std::string as_file_pattern(const std::string& path) {
  std::string pattern;
  for (const char letter : path) {
    pattern.append(letter == '%' ? 2 : 1, letter);
  }
  return pattern;
}

}  // namespace

std::vector<ArrayPlan> plan_arrays(const std::vector<Row>& rows,
                                   const std::vector<std::size_t>& indices, std::size_t pack,
                                   std::size_t largest_array) {
  struct Group {
    std::vector<Task> tasks;
    std::size_t open_pack = SIZE_MAX;
  };
  std::map<Demands, Group> groups;
  for (const std::size_t index : indices) {
    Group& group = groups[demands_of(rows[index].options)];
    if (pack == 0 && !rows[index].is_tiny()) {
      group.tasks.push_back({index});
      continue;
    }
    if (group.open_pack == SIZE_MAX ||
        group.tasks[group.open_pack].size() == (pack == 0 ? tiny_rows_per_task : pack)) {
      group.open_pack = group.tasks.size();
      group.tasks.emplace_back();
    }
    group.tasks[group.open_pack].push_back(index);
  }
  std::vector<ArrayPlan> plans;
  for (auto& [demands, group] : groups) {
    for (std::size_t i = 0; i < group.tasks.size(); ++i) {
      if (i % largest_array == 0) {
        plans.push_back({demands});
      }
      plans.back().tasks.push_back(std::move(group.tasks[i]));
    }
  }
  return plans;
}

JobArray JobArray::prepare(const std::string& sweep_folder, const std::vector<Row>& rows,
                           const std::vector<Task>& tasks) {
  std::random_device random;
  const std::string name = fmt::format("chaindd-{:08x}{:08x}", random(), random());
  const fs::path folder = fs::absolute(sweep_folder) / "slurm" / name;
  make_folder(folder);
  write_file(folder / "task.sh", task_script);
  for (std::size_t task = 0; task < tasks.size(); ++task) {
    std::vector<Row> own;
    for (const std::size_t index : tasks[task]) {
      own.push_back(rows[index]);
      for (std::string* path :
           {&own.back().request.argument_path, &own.back().request.order_path}) {
        *path = path->empty() ? "" : fs::absolute(*path).string();
      }
    }
    OutputFile file(folder / fmt::format("{}.json", task));
    file.stream() << to_json(own);
    file.commit_quickly();
  }
  return JobArray(folder);
}

std::vector<JobArray> JobArray::left_open(const std::string& sweep_folder) {
  std::vector<JobArray> arrays;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(fs::absolute(sweep_folder) / "slurm", error)) {
    if (fs::exists(entry.path() / "task.sh", error)) {
      arrays.push_back(JobArray(entry.path()));
    }
  }
  return arrays;
}

bool JobArray::was_submitted() const { return fs::exists(folder_ / "submitted"); }

std::string JobArray::clusters() const { return read_if_present(folder_ / "clusters"); }

void JobArray::note_submitted(const std::string& job_id) const {
  write_file(folder_ / "submitted", job_id + '\n');
}

std::vector<std::vector<Row>> JobArray::read_rows() const {
  std::vector<std::vector<Row>> tasks;
  while (auto rows = parse_rows(read_if_present(folder_ / fmt::format("{}.json", tasks.size())))) {
    tasks.push_back(std::move(*rows));
  }
  return tasks;
}

std::string JobArray::last_words(std::size_t task) const {
  const std::string log(trimmed(read_if_present(folder_ / fmt::format("{}.log", task))));
  return log.substr(log.rfind('\n') + 1);
}

Submission JobArray::submit(const ArrayPlan& plan, const SbatchOptions& options,
                            std::size_t jobs) const {
  const std::string throttle = jobs == 0 ? "" : "%" + std::to_string(jobs);
  // The last of an option counts: the user's go after the spec's, and before the indispensable.
  std::vector<std::string> arguments = options.with(plan.demands);
  arguments.insert(arguments.begin(), "--output=" + as_file_pattern(folder_) + "/%a.log");
  arguments.insert(
      arguments.end(),
      {"--job-name=" + name(), fmt::format("--array=0-{}{}", plan.tasks.size() - 1, throttle),
       folder_ / "task.sh", fs::read_symlink("/proc/self/exe"), folder_});
  if (!options.clusters().empty()) {
    write_file(folder_ / "clusters", options.clusters());
  }
  Submission submission = slurm::submit(std::move(arguments));
  if (!submission.cluster.empty()) {
    write_file(folder_ / "clusters", submission.cluster);
  }
  return submission;
}

void JobArray::close() const {
  std::error_code error;
  fs::remove(folder_ / "task.sh", error);
  for (const auto& entry : fs::directory_iterator(folder_, error)) {
    if (entry.path().extension() != ".log" || entry.file_size(error) == 0) {
      fs::remove(entry.path(), error);
    }
  }
  fs::remove(folder_, error);
}

}  // namespace chaindd::harness::slurm
