#include "measure.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chaindd/errors.hpp>
#include <chaindd/logic.hpp>
#include <csignal>

#include "support/machine.hpp"
#include "support/note.hpp"
#include "support/subprocess.hpp"

namespace chaindd::bench {
namespace {

struct ChainddPackage {
  ChainddPackage(Kind kind, Variable bits) : manager(kind, 2 * bits) {
    for (Variable bit = 0; bit < bits; ++bit) {
      present.push_back(2 * bit);
      next_to_present[2 * bit + 1] = 2 * bit;
    }
  }

  [[nodiscard]] Function constant(bool value) const {
    return value ? manager.one() : manager.zero();
  }
  [[nodiscard]] Function variable(Variable index) const { return manager.variable(index); }
  [[nodiscard]] Function image(const Function& states, const Function& relation) const {
    return rename(and_exists(states, relation, present), next_to_present);
  }

  Manager manager;
  Set present;
  std::map<Variable, Variable> next_to_present;
};

Measurement with_sizes(Measurement measurement, const std::vector<Function>& outputs) {
  measurement.nodes = node_count(outputs);
  measurement.operations = outputs.front().manager().statistics().operations;
  return measurement;
}

/// The mean over managers that are made, used once and destroyed.
Measurement time_new_managers(Kind kind) {
  constexpr int managers = 200;
  const Stopwatch stopwatch;
  for (int made = 0; made < managers; ++made) {
    const Manager manager(kind, 64);
    const Function both = manager.variable(0) & manager.variable(1);
  }
  Measurement measurement = reading_of(stopwatch);
  measurement.seconds /= managers;
  return measurement;
}

Measurement guarded(const std::function<Measurement()>& run) {
  try {
    return run();
  } catch (const MemoryLimitError&) {
    return {Status::out_of_memory};
  } catch (const std::bad_alloc&) {
    return {Status::out_of_memory};
  } catch (const std::exception& error) {
    harness::note(error.what());
    return {Status::error};
  }
}

}  // namespace

std::string to_string(Status status) {
  constexpr std::array names{"ok", "timeout", "out-of-memory", "input-absent", "error"};
  return names.at(static_cast<std::size_t>(status));
}

Measurement reading_of(const Stopwatch& stopwatch) {
  const double seconds = stopwatch.seconds();
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {.seconds = seconds, .memory_mb = static_cast<double>(usage.ru_maxrss) / 1024};
}

std::optional<Model> model_of(const Case& of) {
  if (const auto* scheduler = std::get_if<Scheduler>(&of.work)) {
    return model_of(*scheduler);
  }
  if (const auto* solitaire = std::get_if<Solitaire>(&of.work)) {
    return model_of(*solitaire);
  }
  return std::nullopt;
}

Measurement run_chaindd(const Case& of, Kind kind, unsigned threads) {
  if (std::holds_alternative<NewManager>(of.work)) {
    return time_new_managers(kind);
  }
  if (const std::optional<Model> model = model_of(of)) {
    const Stopwatch stopwatch;
    ChainddPackage package(kind, static_cast<Variable>(model->start.size()));
    package.manager.set_threads(threads);
    const Function reached = reachable_states(package, *model);
    return with_sizes(reading_of(stopwatch), {reached});
  }
  const harness::Workload workload = workload_of(of);
  const harness::Options options{
      .threads = threads, .memory_limit = harness::usable_memory(), .reorder = of.reorder};
  const Stopwatch stopwatch;
  const harness::Model built = harness::build(workload, kind, options);
  return with_sizes(reading_of(stopwatch), built.outputs);
}

Measurement in_child_process(const std::function<Measurement()>& run, unsigned time_limit) {
  harness::Pipe pipe = harness::make_pipe();
  const pid_t child = harness::fork_child();
  Measurement measurement;
  if (child == 0) {
    alarm(time_limit);
    measurement = guarded(run);
    _exit(write(pipe.write_end.get(), &measurement, sizeof measurement) < 0 ? 1 : 0);
  }
  pipe.write_end = harness::Descriptor();
  const bool reported =
      read(pipe.read_end.get(), &measurement, sizeof measurement) == sizeof measurement;
  const int status = harness::wait_for_child(child).status;
  if (reported) {
    return measurement;
  }
  return {WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? Status::timeout : Status::error};
}

}  // namespace chaindd::bench
