#pragma once

#include <chaindd/io/options.hpp>

namespace chaindd::io {

/// Gives a manager the options' limits and progress callback for as long as it lives.
class LimitsInForce {
 public:
  /// `progress` says how far the work is. `seconds_spent` of the time limit are gone already.
  LimitsInForce(const Manager& manager, const Options& options, const Progress& progress,
                double seconds_spent = 0)
      : manager_(manager), options_(options), memory_limit_(manager.memory_limit()) {
    if (options.threads) {
      manager_.set_threads(*options.threads);
    }
    if (options.memory_limit) {
      manager_.set_memory_limit(options.memory_limit);
    }
    if (options.time_limit) {
      manager_.set_time_limit(*options.time_limit - std::chrono::duration<double>(seconds_spent));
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
    manager_.set_memory_limit(memory_limit_);
    if (options_.time_limit) {
      manager_.set_time_limit(std::nullopt);
    }
    if (options_.progress) {
      manager_.set_progress_callback({});
    }
  }

 private:
  Manager manager_;
  const Options& options_;
  std::optional<std::size_t> memory_limit_;
};

}  // namespace chaindd::io
