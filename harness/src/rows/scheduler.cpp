#include "rows/scheduler.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>
#include <deque>
#include <list>
#include <set>

#include "rows/progress_bar.hpp"
#include "rows/worker.hpp"
#include "support/interrupt.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

constexpr int tick_milliseconds = 100;

class Scheduler {
 public:
  Scheduler(const std::vector<Row>& rows, const std::vector<std::size_t>& indices,
            const Resources& resources, const RowEvents& events)
      : rows_(rows), resources_(resources), events_(events), bar_(indices.size()) {
    for (const std::size_t index : indices) {
      waiting_.push_back({index});
    }
  }

  void run() {
    const InterruptGuard guard;
    while (!waiting_.empty() || !running_.empty()) {
      if (interrupted()) {
        wind_down();
      }
      start_what_fits();
      receive();
      if (since_tick_.seconds() * 1000 >= tick_milliseconds) {
        tick();
      }
    }
  }

 private:
  struct Task {
    std::size_t index = 0;
    bool needs_all_memory = false;
    std::vector<Result> earlier_runs;
  };

  struct Job {
    Job(Task started, const Limits& limits, const std::function<void(Channel&)>& work)
        : task(std::move(started)), worker(limits, work) {}

    Task task;
    Worker worker;
  };

  void wind_down() {
    waiting_.clear();
    running_.remove_if([&](const Job& job) {
      return !resources_.is_attended || !job.worker.limits().stops_gently;
    });
    for (Job& job : running_) {
      job.worker.interrupt();
    }
  }

  [[nodiscard]] Allowance allowance_for(const Task& task) const {
    const Row& row = rows_[task.index];
    const std::size_t all = resources_.memory;
    const std::size_t share = all / resources_.jobs;
    Allowance allowance{std::max(share, row.expected_memory), resources_.threads,
                        resources_.is_attended};
    if (row.options.max_memory) {
      allowance.memory = std::min(all, row.options.max_memory->value);
    } else if (task.needs_all_memory) {
      allowance.memory = all;
    } else if (row.expected_memory > share && allowance.memory > all - share) {
      // Nothing else fits beside it, so it may as well have everything.
      allowance.memory = all;
      allowance.threads = usable_cores();
    }
    // Most peers have one thread, so a race gives one to all.
    allowance.threads = row.options.threads.value_or(row.options.package ? 1 : allowance.threads);
    return allowance;
  }

  void start_what_fits() {
    while (!waiting_.empty() && running_.size() < resources_.jobs) {
      const Allowance allowance = allowance_for(waiting_.front());
      std::size_t reserved = allowance.memory;
      for (const Job& job : running_) {
        reserved += job.worker.limits().memory;
      }
      if (reserved > resources_.memory) {
        return;
      }
      const Row& row = rows_[waiting_.front().index];
      const auto work = [&](Channel& channel) {
        channel.cell(field::threads, allowance.threads);
        const Loader loader(row.options, allowance, channel);
        loader.begin("reading");
        resources_.checks_only ? row.measure->check(row, loader)
                               : row.measure->measure(row, loader);
      };
      const bool stops_gently = row.measure->stops_gently() && !resources_.checks_only;
      running_.emplace_back(std::move(waiting_.front()),
                            Limits{allowance.memory, row.options.seconds(), stops_gently}, work);
      waiting_.pop_front();
    }
  }

  void receive() {
    std::vector<pollfd> pipes;
    int patience = running_.empty() ? 0 : tick_milliseconds;
    for (Job& job : running_) {
      pipes.push_back({job.worker.descriptor(), POLLIN, 0});
      patience = std::min(patience, job.worker.enforce_limits());
    }
    ::poll(pipes.data(), pipes.size(), patience);
    auto job = running_.begin();
    for (const pollfd& pipe : pipes) {
      const auto on_note = [&](Message type, const std::string& text) { tell(*job, type, text); };
      std::optional<Result> result =
          pipe.revents == 0 ? std::nullopt : job->worker.receive(on_note);
      if (result) {
        settle(*job, std::move(*result));
      }
      job = result ? running_.erase(job) : std::next(job);
    }
  }

  /// Every kind and repeat reads the input again, but its notes are worth reading once.
  void tell(const Job& job, Message type, const std::string& text) {
    const bool is_new = type == Message::input_note ? input_notes_.insert(text).second
                                                    : job.task.earlier_runs.empty();
    if (is_new && !resources_.checks_only) {
      bar_.hide();
      const Row& row = rows_[job.task.index];
      const std::string package = row.options.package ? row.options.package->name() + " " : "";
      note(type == Message::input_note ? text
                                       : fmt::format("{}{}: {}", package, row.kind.name(), text));
    }
  }

  void settle(Job& job, Result result) {
    Task& task = job.task;
    const RowOptions& options = rows_[task.index].options;
    if (result.status == Status::error && !result.is_bad_input) {
      // A signal to all processes, as at shutdown, may reach the row first. That is not its fault.
      ::poll(nullptr, 0, tick_milliseconds);
      if (interrupted()) {
        return;
      }
    }
    if (result.status == Status::out_of_memory && !options.max_memory &&
        job.worker.limits().memory < resources_.memory) {
      task.needs_all_memory = true;
      waiting_.push_back(std::move(task));
      return;
    }
    if (result.status == Status::ok && options.repeat && !resources_.checks_only) {
      task.earlier_runs.push_back(std::move(result));
      if (task.earlier_runs.size() < *options.repeat) {
        // The rows of one workload take turns, so that a slow spell of the machine hits them alike.
        const auto is_other = [&](const Task& other) {
          return rows_[other.index].request != rows_[task.index].request;
        };
        const auto place = std::ranges::find_if(waiting_, is_other);
        waiting_.insert(place, std::move(task));
        return;
      }
      result = combine_repeats(std::move(task.earlier_runs));
    }
    ++finished_;
    bar_.hide();
    events_.finished(task.index, std::move(result));
  }

  void tick() {
    since_tick_ = {};
    double partly = 0;
    for (const Job& job : running_) {
      partly += job.worker.share_done();
    }
    if (events_.tick) {
      bar_.hide();
      events_.tick();
    }
    std::string detail;
    if (!running_.empty()) {
      const Job& oldest = running_.front();
      detail = (oldest.worker.stage() == "ordering" ? "ordering, " : "") +
               oldest.worker.size_so_far() + rows_[oldest.task.index].label();
    }
    bar_.show(finished_, partly, detail);
  }

  const std::vector<Row>& rows_;
  const Resources& resources_;
  const RowEvents& events_;
  std::deque<Task> waiting_;
  std::list<Job> running_;
  std::size_t finished_ = 0;
  std::set<std::string> input_notes_;
  ProgressBar bar_;
  Stopwatch since_tick_;
};

}  // namespace

void run_rows(const std::vector<Row>& rows, const std::vector<std::size_t>& indices,
              const Resources& resources, const RowEvents& events) {
  Scheduler(rows, indices, resources, events).run();
}

}  // namespace chaindd::harness
