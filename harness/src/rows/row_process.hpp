#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>

#include "rows/measure.hpp"
#include "rows/result.hpp"
#include "support/awake_time.hpp"
#include "support/io.hpp"

namespace chaindd::harness {

/// One run of a row in a child process, so that no crash or exhaustion reaches any other row. The
/// child ends with this object, or with the program however that ends.
class RowProcess {
 public:
  using NoteHandler = std::function<void(Message, const std::string&)>;

  RowProcess(const Row& row, const Allowance& allowance);
  RowProcess(const RowProcess&) = delete;
  RowProcess& operator=(const RowProcess&) = delete;
  ~RowProcess();

  [[nodiscard]] int descriptor() const { return pipe_.get(); }
  [[nodiscard]] const Allowance& allowance() const { return allowance_; }
  [[nodiscard]] const std::string& stage() const { return stage_; }
  [[nodiscard]] double share_done() const { return share_done_; }
  [[nodiscard]] std::size_t stored_nodes() const { return stored_nodes_; }

  /// Call when the descriptor is readable. Gives the result once the child has ended.
  std::optional<Result> receive(const NoteHandler& on_note);

  /// Stops a child that is past a limit in code that the library's own checks do not cover.
  void enforce_limits();

 private:
  void handle(Message type, const std::string& text, const NoteHandler& on_note);
  void stop(Status status);
  Result reap();
  [[nodiscard]] std::string explain(int wait_status) const;

  Allowance allowance_;
  std::optional<double> time_limit_;
  std::size_t inherited_memory_;
  AwakeStopwatch age_;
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
