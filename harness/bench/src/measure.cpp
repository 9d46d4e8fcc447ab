#include "measure.hpp"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chaindd/errors.hpp>
#include <csignal>
#include <vector>

#include "support/note.hpp"
#include "support/subprocess.hpp"

namespace chaindd::bench {
namespace {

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

struct Child {
  pid_t id;
  harness::Descriptor report;
};

Child start(const std::function<Measurement()>& run, unsigned time_limit) {
  harness::Pipe pipe = harness::make_pipe();
  const pid_t id = harness::fork_child();
  if (id == 0) {
    alarm(time_limit);
    const Measurement measurement = guarded(run);
    _exit(write(pipe.write_end.get(), &measurement, sizeof measurement) < 0 ? 1 : 0);
  }
  return {id, std::move(pipe.read_end)};
}

Measurement finish(const Child& child) {
  Measurement measurement;
  const bool reported =
      read(child.report.get(), &measurement, sizeof measurement) == sizeof measurement;
  const int status = harness::wait_for_child(child.id).status;
  if (reported) {
    return measurement;
  }
  return {WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? Status::timeout : Status::error};
}

}  // namespace

std::string to_string(Status status) {
  constexpr std::array names{"ok", "timeout", "out-of-memory", "input-absent", "overhead", "error"};
  return names.at(static_cast<std::size_t>(status));
}

Measurement Timer::reading() const {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return {.seconds = stopwatch_.seconds(),
          .processor_seconds = static_cast<double>(std::clock() - start_) / CLOCKS_PER_SEC,
          .memory_mb = static_cast<double>(usage.ru_maxrss) / 1024};
}

Measurement in_child_processes(const std::function<Measurement()>& run, unsigned count,
                               unsigned time_limit) {
  std::vector<Child> children;
  while (children.size() < count) {
    children.push_back(start(run, time_limit));
  }
  Measurement slowest;
  for (const Child& child : children) {
    const Measurement one = finish(child);
    if (std::pair(one.status, one.seconds) >= std::pair(slowest.status, slowest.seconds)) {
      slowest = one;
    }
  }
  return slowest;
}

}  // namespace chaindd::bench
