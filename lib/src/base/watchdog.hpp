#pragma once

#include <atomic>
#include <chaindd/detail/handles.hpp>
#include <chaindd/detail/stopwatch.hpp>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>

#include "base/tuning.hpp"

namespace chaindd::internal {

using detail::Clock;
using detail::Stopwatch;

/// Thrown to unwind an operation that should be tried again under a better variable order.
struct Overgrown {};

/// Stops operations that are cancelled, late or overgrown, and reports their progress.
class Watchdog {
 public:
  static constexpr std::size_t any_size = std::numeric_limits<std::size_t>::max();

  explicit Watchdog(const Tuning& tuning) : tuning_(tuning) {}

  void cancel() noexcept { cancelled_ = true; }
  void set_time_limit(std::optional<std::chrono::duration<double>> limit);
  [[nodiscard]] std::optional<Clock::duration> time_left() const {
    return deadline_ == never ? std::nullopt : std::optional(deadline_ - Clock::now());
  }
  void set_report(std::function<void()> report);
  void set_size_limit(std::size_t size) { size_limit_ = size; }
  void set_most_new_nodes(std::size_t count) { most_new_nodes_ = count; }
  void count_nodes_from(std::size_t stored) { old_nodes_ = stored; }

  [[nodiscard]] std::size_t most_new_nodes() const { return most_new_nodes_; }
  [[nodiscard]] bool limits_size() const {
    return size_limit_ != any_size || most_new_nodes_ != any_size;
  }
  /// Whether poll() may do anything.
  [[nodiscard]] bool is_due() const;
  [[nodiscard]] bool is_reporting() const { return reporting_; }

  /// The first poll of an operation.
  void start() {
    report_threw_ = false;
    poll();
  }
  /// For a handler of MemoryLimitError. One that the user's code threw is not ours to handle.
  void rethrow_if_from_report() const {
    if (report_threw_) {
      throw;
    }
  }

  /// Call it only where an exception leaves everything valid.
  void poll() {
    if (cancelled_.load(std::memory_order_relaxed) || alarm_ != never) [[unlikely]] {
      look();
    }
  }

  /// `held` is what the operation holds beside the stored nodes, in nodes: its own requests.
  void poll(std::size_t stored, std::size_t held = 0) {
    if (stored + held > size_limit_) {
      throw Overgrown{};
    }
    if (most_new_nodes_ != any_size &&
        (stored > old_nodes_ + most_new_nodes_ ||
         held > tuned::held_per_allowed_node * (old_nodes_ + most_new_nodes_))) {
      throw detail::TooManyNodes{};
    }
    poll();
  }

  /// For the steps of a loop that are too short to poll each.
  void tick() {
    if (++ticks_ % tuned::steps_between_polls == 0 || tuning_.report_interval.count() == 0) {
      poll();
    }
  }
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

 private:
  static constexpr Clock::time_point never = Clock::time_point::max();

  void look();
  void set_alarm();

  const Tuning& tuning_;
  std::atomic<bool> cancelled_ = false;
  bool reporting_ = false;
  bool report_threw_ = false;
  std::uint64_t ticks_ = 0;
  std::size_t size_limit_ = any_size;
  std::size_t most_new_nodes_ = any_size;
  std::size_t old_nodes_ = 0;
  Clock::time_point alarm_ = never;  // The earlier of the next two.
  Clock::time_point deadline_ = never;
  Clock::time_point next_report_ = never;
  std::function<void()> report_;
};

}  // namespace chaindd::internal
