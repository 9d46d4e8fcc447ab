#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "rows/channel.hpp"
#include "rows/result.hpp"
#include "support/awake_time.hpp"
#include "support/descriptor.hpp"

namespace chaindd::harness {

struct Limits {
  std::size_t memory = 0;
  std::optional<double> seconds;
  /// Whether work that runs out of time is first asked to stop, so that it can report its findings.
  bool stops_gently = false;
};

/// Work in a child process, which the program holds to its limits from outside. They thus hold in
/// every phase and in any library, and no crash reaches other work. The child ends with this
/// object, or with the program however that ends.
class Worker {
 public:
  /// Gets the notes, the output and the ends of parts.
  using Listener = std::function<void(Message, const std::string&)>;

  Worker(const Limits& limits, const std::function<void(Channel&)>& work);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  [[nodiscard]] int descriptor() const { return pipe_.get(); }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] const std::string& stage() const { return stage_; }
  [[nodiscard]] double share_done() const { return share_done_; }
  /// "3.2M nodes, " for a progress bar, or nothing before the first report.
  [[nodiscard]] std::string size_so_far() const;

  /// Call when the descriptor is readable. Gives the result once the child has ended.
  std::optional<Result> receive(const Listener& listener);

  /// Stops a child that is past a limit. Gives the milliseconds within which to call it again.
  int enforce_limits();

  /// For a child that waits between tasks: call when it is given the next, with that task's time.
  void restart_clock(std::optional<double> seconds);

  /// Stops the child as a time limit does.
  void interrupt();

  /// In the child: whether it has been asked to stop gently.
  static bool is_asked_to_stop();
  /// In the child: ends it at once, as having run out of memory.
  [[noreturn]] static void end_for_lack_of_memory();

 private:
  void handle(Message type, const std::string& text, const Listener& listener);
  void stop(Status status);
  Result reap();
  [[nodiscard]] std::string explain(int wait_status) const;

  Limits limits_;
  std::size_t inherited_memory_;
  AwakeStopwatch age_;
  double next_memory_check_ = 0;
  std::optional<AwakeStopwatch> since_asked_;
  bool is_interrupted_ = false;
  pid_t id_ = -1;
  Descriptor pipe_;
  std::string unread_;
  std::string stage_ = "reading";
  std::string advice_;
  double share_done_ = 0;
  std::size_t stored_nodes_ = 0;
  bool has_status_ = false;
  Result result_;
};

}  // namespace chaindd::harness
