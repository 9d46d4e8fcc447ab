#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

#include "cases.hpp"
#include "reachability.hpp"

namespace chaindd::bench {

enum class Status : std::uint8_t { ok, timeout, out_of_memory, input_absent, error };
std::string to_string(Status status);

/// One run. The time is from setting the package up to having the outputs.
struct Measurement {
  Status status = Status::ok;
  double seconds = 0;
  double memory_mb = 0;
  std::size_t nodes = 0;
  std::uint64_t operations = 0;
};

using harness::Stopwatch;

/// The time so far and the process's peak memory.
Measurement reading_of(const Stopwatch& stopwatch);

std::optional<Model> model_of(const Case& of);

Measurement run_chaindd(const Case& of, Kind kind, unsigned threads);
/// Defined only with CHAINDD_HAS_BUDDY. BuDDy's state is global, so call it once per process.
Measurement run_buddy(const Case& of, BuddySizes sizes);

/// Keeps each run from the memory, threads and crashes of the others.
Measurement in_child_process(const std::function<Measurement()>& run, unsigned time_limit);

}  // namespace chaindd::bench
