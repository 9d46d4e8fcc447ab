#pragma once

#include <cstdint>
#include <ctime>
#include <functional>
#include <string>

#include "support/io.hpp"

namespace chaindd::bench {

/// `overhead`: calling the package through Python would be 5% or more of its time.
enum class Status : std::uint8_t { ok, timeout, out_of_memory, input_absent, overhead, error };
std::string to_string(Status status);

/// One run. The time is from setting the package up to having the outputs.
struct Measurement {
  Status status = Status::ok;
  double seconds = 0;
  double processor_seconds = 0;  ///< Of all threads.
  double memory_mb = 0;
  std::size_t nodes = 0;
  std::uint64_t operations = 0;
  double answer = 0;  ///< Components or steps, on which all packages must agree.
};

class Timer {
 public:
  /// The times so far and the process's peak memory.
  [[nodiscard]] Measurement reading() const;

 private:
  std::clock_t start_ = std::clock();
  harness::Stopwatch stopwatch_;
};

/// Keeps each run from the memory, threads and crashes of the others. Of several side by side, the
/// slowest counts.
Measurement in_child_processes(const std::function<Measurement()>& run, unsigned count,
                               unsigned time_limit);

}  // namespace chaindd::bench
