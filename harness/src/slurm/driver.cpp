#include "slurm/driver.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <list>
#include <set>

#include "rows/progress_bar.hpp"
#include "slurm/job_array.hpp"
#include "support/interrupt.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness::slurm {
namespace {

using States = std::map<std::string, ArrayState>;

Result failure_for(const std::string& state, const std::string& task_id,
                   const std::string& last_words) {
  Status status = Status::error;
  std::string cause = "Slurm task " + task_id + " ended as " + state;
  if (state == "TIMEOUT" || state == "DEADLINE") {
    status = Status::timeout;
  } else if (state == "OUT_OF_MEMORY") {
    status = Status::out_of_memory;
  } else if (state == "CANCELLED") {
    cause = "Slurm task " + task_id + " was cancelled";
  } else if (state.empty()) {
    cause = "its Slurm task was cancelled or killed, and Slurm no longer knows which";
  }
  return {status, last_words.empty() ? cause : cause + ": " + last_words};
}

class Driver {
 public:
  Driver(Sweep& sweep, const Options& options)
      : sweep_(sweep),
        options_(options),
        largest_array_(largest_array()),
        bar_(sweep.rows().size()) {}

  void run() {
    const InterruptGuard guard;
    const NoteRedirection notes([this](const std::string& text) {
      bar_.hide();
      fmt::print(stderr, "chaindd: {}\n", text);
    });
    reattach();
    submit_unclaimed_rows();
    while (!watched_.empty() && wait()) {
      if (look_at_tasks()) {
        submit_unclaimed_rows();
      }
    }
    if (!watched_.empty()) {
      note("the Slurm jobs go on; run the same command to reattach, or scancel them");
    }
  }

 private:
  struct Watched {
    JobArray array;
    std::map<std::size_t, Task> open_tasks;
    /// Since a task completed whose rows a network file system does not show yet.
    std::optional<Stopwatch> lag;
  };

  /// Open arrays are adopted unless they never reached Slurm, or have no row of this sweep.
  void reattach() {
    std::map<std::string, std::size_t> missing;
    for (const std::size_t index : sweep_.missing()) {
      missing[key_of(sweep_.rows()[index])] = index;
    }
    for (JobArray& array : JobArray::left_open(sweep_.store().folder())) {
      const std::optional<States> states = query({array.name()});
      if (!states) {
        throw InputError("Slurm does not answer, so the jobs already submitted cannot be found");
      }
      Watched watched{std::move(array)};
      const std::vector<std::vector<Row>> tasks = watched.array.read_rows();
      for (std::size_t task = 0; task < tasks.size(); ++task) {
        const std::string state = states->empty() ? "" : states->begin()->second.of_task(task);
        if (options_.retry_failed && has_ended(state)) {
          continue;
        }
        for (const Row& row : tasks[task]) {
          if (const auto found = missing.find(key_of(row)); found != missing.end()) {
            watched.open_tasks[task].push_back(found->second);
          }
        }
      }
      if (states->empty() && (watched.open_tasks.empty() || !watched.array.was_submitted())) {
        watched.array.close();
      } else if (!watched.open_tasks.empty()) {
        note("reattached to the Slurm job " + watched.array.name());
        watched_.push_back(std::move(watched));
      }
    }
  }

  void submit_unclaimed_rows() {
    std::set<std::size_t> claimed;
    for (const Watched& watched : watched_) {
      for (const auto& [number, task] : watched.open_tasks) {
        claimed.insert(task.begin(), task.end());
      }
    }
    std::vector<std::size_t> indices = sweep_.missing();
    std::erase_if(indices, [&](std::size_t index) { return claimed.contains(index); });
    for (const ArrayPlan& plan :
         plan_arrays(sweep_.rows(), indices, options_.pack, largest_array_)) {
      if (interrupted() || !submit_array(plan)) {
        return;
      }
    }
  }

  bool submit_array(const ArrayPlan& plan) {
    Watched watched{JobArray::prepare(sweep_.store().folder(), sweep_.rows(), plan.tasks)};
    const Submission submission =
        watched.array.submit(plan, options_.sbatch_options, options_.jobs);
    if (submission.job_id.empty()) {
      if (interrupted()) {
        return false;  // Slurm may have taken it, which the next process finds out.
      }
      watched.array.close();
      if (watched_.empty()) {
        throw InputError("Slurm refused the job: " + submission.errors);
      }
      // A limit on a user's queued jobs lifts as they finish.
      note("Slurm refused a job, which waits for the others to end: " + submission.errors);
      return false;
    }
    for (std::size_t task = 0; task < plan.tasks.size(); ++task) {
      watched.open_tasks[task] = plan.tasks[task];
    }
    note(fmt::format("submitted Slurm job {} with {} task{}", submission.job_id, plan.tasks.size(),
                     plan.tasks.size() == 1 ? "" : "s"));
    watched_.push_back(std::move(watched));
    return true;
  }

  /// Asks often at first and then seldom, since a cluster's controller is shared.
  bool wait() {
    const double pause = std::clamp(age_.seconds() / 20, 0.5, 30.0);
    const std::size_t finished = sweep_.rows().size() - sweep_.missing().size();
    for (const Stopwatch waited; waited.seconds() < pause && !interrupted();) {
      bar_.show(finished, 0, activity_);
      ::poll(nullptr, 0, 250);
    }
    return !interrupted();
  }

  /// True if an array has ended.
  bool look_at_tasks() {
    std::vector<std::string> names;
    for (const Watched& watched : watched_) {
      names.push_back(watched.array.name());
    }
    std::optional<States> states = query(names);
    if (!states) {
      activity_ = "Slurm does not answer";
      return false;
    }
    std::size_t running = 0;
    std::size_t waiting = 0;
    for (Watched& watched : watched_) {
      const ArrayState& array = (*states)[watched.array.name()];
      for (auto task = watched.open_tasks.begin(); task != watched.open_tasks.end();) {
        const std::string state = array.of_task(task->first);
        running += state == "RUNNING" ? 1 : 0;
        waiting += state == "PENDING" ? 1 : 0;
        const bool settled = state != "PENDING" && settle(watched, task->first, array);
        task = settled ? watched.open_tasks.erase(task) : std::next(task);
      }
      if (watched.open_tasks.empty()) {
        watched.array.close();
      }
    }
    activity_ = fmt::format("Slurm tasks: {} running, {} waiting", running, waiting);
    return watched_.remove_if([](const Watched& each) { return each.open_tasks.empty(); }) > 0;
  }

  /// Collects a task's rows. True once it has ended and the rest are marked or left to resubmit.
  bool settle(Watched& watched, std::size_t number, const ArrayState& array) {
    constexpr double longest_lag = 65;
    const Task& task = watched.open_tasks.at(number);
    Task rest = task;
    std::erase_if(rest, [&](std::size_t index) { return sweep_.collect(index); });
    const std::string state = array.of_task(number);
    if (!has_ended(state) || rest.empty()) {
      return has_ended(state);
    }
    if (state == "COMPLETED") {
      // A record that does not fit is of an input that has changed since: the row is run again.
      if (std::all_of(rest.begin(), rest.end(), [&](std::size_t index) {
            return sweep_.store().has_record(sweep_.rows()[index]);
          })) {
        return forget_once(rest) || mark(watched, number, array, rest);
      }
      watched.lag = watched.lag.value_or(Stopwatch());
      return watched.lag->seconds() > longest_lag && mark(watched, number, array, rest);
    }
    if (state == "TIMEOUT" || state == "OUT_OF_MEMORY") {
      // Only a row that had the task to itself so far is to blame.
      rest.resize(rest.front() == task.front() ? 1 : 0);
    }
    return mark(watched, number, array, rest);
  }

  /// False if these rows were given another try before.
  bool forget_once(const Task& rows) {
    const bool is_first = retried_.insert(rows.front()).second;
    for (const std::size_t index : is_first ? rows : Task()) {
      sweep_.store().forget(sweep_.rows()[index]);
    }
    return is_first;
  }

  bool mark(const Watched& watched, std::size_t number, const ArrayState& array, const Task& rows) {
    for (const std::size_t index : rows) {
      sweep_.finish(index,
                    failure_for(array.of_task(number), fmt::format("{}_{}", array.job_id, number),
                                watched.array.last_words(number)));
    }
    return true;
  }

  Sweep& sweep_;
  const Options& options_;
  std::size_t largest_array_;
  std::list<Watched> watched_;
  std::set<std::size_t> retried_;
  std::string activity_;
  ProgressBar bar_;
  Stopwatch age_;
};

}  // namespace

void run_missing_rows(Sweep& sweep, const Options& options) {
  if (!sweep.missing().empty()) {
    Driver driver(sweep, options);
    sweep.forget_redone_rows();  // Their records would be taken for the tasks' results.
    driver.run();
  }
}

}  // namespace chaindd::harness::slurm
