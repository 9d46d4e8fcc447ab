#pragma once

#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io/options.hpp>

namespace chaindd::io {

/// Gives a manager the options' threads, limits and progress callback for as long as it lives. Then
/// it puts the manager's own back, and also its choice of automatic reordering.
class LimitsInForce {
  using Seconds = std::chrono::duration<double>;

 public:
  /// `progress` says how far the work is. `seconds_spent` of the time limit are gone already.
  LimitsInForce(const Manager& manager, const Options& options, const Progress& progress,
                double seconds_spent = 0)
      : manager_(manager), options_(options) {
    if (options.threads) {
      manager_.set_threads(*options.threads);
    }
    if (options.time_limit) {
      manager_.set_time_limit(*options.time_limit - Seconds(seconds_spent));
    }
    if (options.memory_limit) {
      manager_.set_memory_limit(options.memory_limit);
    }
    if (options.progress) {
      manager_.set_progress_callback([&](const Statistics& statistics) {
        options.progress({progress.stage, progress.done, statistics});
      });
    }
  }
  LimitsInForce(const LimitsInForce&) = delete;
  LimitsInForce& operator=(const LimitsInForce&) = delete;

  ~LimitsInForce() {
    if (manager_.threads() != threads_) {
      manager_.set_threads(threads_);
    }
    if (options_.time_limit) {
      const Seconds spent(stopwatch_.seconds());
      manager_.set_time_limit(time_left_ ? std::optional(*time_left_ - spent) : std::nullopt);
    }
    if (options_.memory_limit) {
      manager_.set_memory_limit(memory_limit_);
    }
    if (options_.progress) {
      manager_.set_progress_callback(std::move(callback_));
    }
    if (manager_.auto_reorder() != auto_reorder_) {
      manager_.set_auto_reorder(auto_reorder_);
    }
  }

 private:
  Manager manager_;
  const Options& options_;
  detail::Stopwatch stopwatch_;
  unsigned threads_ = manager_.threads();
  std::optional<Seconds> time_left_ = manager_.time_left();
  std::optional<std::size_t> memory_limit_ = manager_.memory_limit();
  std::function<void(const Statistics&)> callback_ = manager_.progress_callback();
  bool auto_reorder_ = manager_.auto_reorder();
};

}  // namespace chaindd::io
