#include "slurm/driver.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <list>
#include <set>
#include <utility>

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
        cluster_largest_array_(largest_array(options.sbatch.clusters())),
        largest_array_(cluster_largest_array_),
        bar_(sweep.rows().size()) {}

  void run() {
    const InterruptGuard guard;
    const NoteRedirection notes([this](const std::string& text) {
      bar_.hide();
      fmt::print(stderr, "chaindd: {}\n", text);
    });
    reattach();
    submit_unclaimed_rows();
    while ((!watched_.empty() || waits_for_room_) && wait()) {
      if (look_at_tasks() || watched_.empty()) {
        submit_unclaimed_rows();
      }
    }
    if (!watched_.empty()) {
      note("the Slurm jobs go on; run the same command to reattach, or scancel them");
    }
  }

 private:
  enum class Next : std::uint8_t { go_on, plan_again, wait };

  struct Watched {
    JobArray array;
    std::map<std::size_t, Task> open_tasks;
    /// Since each task ended whose rows a network file system may not show yet.
    std::map<std::size_t, Stopwatch> lags;
  };

  /// Open arrays are adopted unless they never reached Slurm, or have no row of this sweep.
  void reattach() {
    std::map<std::string, std::size_t> missing;
    for (const std::size_t index : sweep_.missing()) {
      missing[key_of(sweep_.rows()[index])] = index;
    }
    for (JobArray& array : JobArray::left_open(sweep_.store().folder())) {
      const std::optional<States> states = query({array.name()}, array.clusters());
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

  /// False if it must be called again, with a new plan.
  bool try_to_submit_unclaimed_rows() {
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
      const Next next = interrupted() ? Next::wait : submit_array(plan);
      if (next != Next::go_on) {
        return next == Next::wait;
      }
    }
    waits_for_room_ = false;
    return true;
  }

  void submit_unclaimed_rows() {
    while (!try_to_submit_unclaimed_rows()) {
    }
  }

  Next submit_array(const ArrayPlan& plan) {
    Watched watched{JobArray::prepare(sweep_.store().folder(), sweep_.rows(), plan.tasks)};
    Submission submission = watched.array.submit(plan, options_.sbatch, options_.jobs);
    if (submission.outcome == Submission::Outcome::unknown) {
      submission.job_id = find_job(watched.array, submission);
    }
    if (submission.job_id.empty()) {
      if (interrupted()) {
        return Next::wait;  // Slurm may have taken it, which the next process finds out.
      }
      watched.array.close();
      return after_refusal(submission, plan.tasks.size());
    }
    watched.array.note_submitted(submission.job_id);
    for (std::size_t task = 0; task < plan.tasks.size(); ++task) {
      watched.open_tasks[task] = plan.tasks[task];
    }
    note(fmt::format("submitted Slurm job {} with {} task{}", submission.job_id, plan.tasks.size(),
                     plan.tasks.size() == 1 ? "" : "s"));
    watched_.push_back(std::move(watched));
    lost_submissions_ = 0;
    return Next::go_on;
  }

  /// Empty if Slurm does not have the job. A busy controller may queue it long after sbatch left.
  std::string find_job(const JobArray& array, const Submission& submission) {
    activity_ = "looking for the job that sbatch did not confirm";
    for (const Stopwatch waited;;) {
      const std::optional<States> states = query({array.name()}, array.clusters());
      if (states && !states->empty()) {
        return states->begin()->second.job_id;
      }
      const bool gives_up = waited.seconds() > options_.patience;
      if (gives_up && !states) {
        throw InputError(
            "Slurm does not answer, and may have queued the job; run the same command "
            "to find out. " +
            submission.errors);
      }
      if (gives_up || (states && submission.has_succeeded) || !wait()) {
        return {};
      }
    }
  }

  Next after_refusal(const Submission& submission, std::size_t tasks) {
    using Outcome = Submission::Outcome;
    constexpr int most_lost_submissions = 2;
    if (submission.has_succeeded) {
      throw InputError("sbatch queued no job. " + submission.errors);
    }
    if (submission.outcome == Outcome::unknown && ++lost_submissions_ <= most_lost_submissions) {
      return Next::plan_again;
    }
    if (watched_.empty() && submission.outcome == Outcome::too_many && tasks > 1) {
      // Without accounting's tools, only trying tells the limit.
      largest_array_ = (tasks + 1) / 2;
      return Next::plan_again;
    }
    // A limit on a user's jobs lifts as they finish, those of other sweeps too. One of 0 never
    // does.
    if (watched_.empty() &&
        !(submission.is_about_job_count && has_jobs(options_.sbatch.clusters()))) {
      throw InputError("Slurm refused the job: " + submission.errors);
    }
    if (!std::exchange(waits_for_room_, true)) {
      note("Slurm refused a job, which waits for others to end: " + submission.errors);
    }
    if (watched_.empty()) {
      largest_array_ = cluster_largest_array_;
    }
    return Next::wait;
  }

  /// Asks often at first and then seldom, since a cluster's controller is shared.
  bool wait() {
    const double pause = std::clamp(age_.seconds() / 20, 0.25, 30.0);
    const std::size_t finished = sweep_.rows().size() - sweep_.missing().size();
    for (const Stopwatch waited; waited.seconds() < pause && !interrupted();) {
      bar_.show(finished, 0, activity_);
      ::poll(nullptr, 0, 250);
    }
    return !interrupted();
  }

  /// True if an array has ended.
  bool look_at_tasks() {
    std::map<std::string, std::vector<std::string>> names_by_cluster;
    for (const Watched& watched : watched_) {
      names_by_cluster[watched.array.clusters()].push_back(watched.array.name());
    }
    States states;
    for (const auto& [clusters, names] : names_by_cluster) {
      std::optional<States> found = query(names, clusters);
      if (!found) {
        activity_ = "Slurm does not answer";
        return false;
      }
      states.merge(*found);
    }
    std::size_t running = 0;
    std::size_t waiting = 0;
    for (Watched& watched : watched_) {
      const ArrayState& array = states[watched.array.name()];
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
    const auto has_waited = [&] { return watched.lags[number].seconds() > options_.patience; };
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
      return has_waited() && mark(watched, number, array, rest);
    }
    if (state == "TIMEOUT" || state == "OUT_OF_MEMORY") {
      // Only a row that had the task to itself so far is to blame, once it is sure that it had.
      if (task.size() > 1 && rest.front() == task.front() && !has_waited()) {
        return false;
      }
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
  std::size_t cluster_largest_array_;
  std::size_t largest_array_;  ///< Lowered to fit a limit on the user's jobs.
  std::list<Watched> watched_;
  std::set<std::size_t> retried_;
  bool waits_for_room_ = false;  ///< Under a limit on the user's jobs.
  int lost_submissions_ = 0;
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
