#pragma once

#include <chrono>

namespace chaindd::detail {

using Clock = std::chrono::steady_clock;

class Stopwatch {
 public:
  Stopwatch() = default;
  /// This one adds its own lifetime to `total`, so do not copy it.
  explicit Stopwatch(double& total) : total_(&total) {}
  Stopwatch(const Stopwatch&) = default;
  Stopwatch& operator=(const Stopwatch&) = default;
  ~Stopwatch() {
    if (total_ != nullptr) {
      *total_ += seconds();
    }
  }

  /// Since it was made.
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(Clock::now() - start_).count();
  }

 private:
  double* total_ = nullptr;
  Clock::time_point start_ = Clock::now();
};

}  // namespace chaindd::detail
