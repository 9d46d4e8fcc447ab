#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>

namespace chaindd::internal {

/// Thresholds that change how a result is reached, never the result. Tests move them to force the
/// paths that small functions would not take.
struct Tuning {
  /// Recursive calls before an operation starts again level by level. It also bounds the stack.
  std::size_t depth_first_budget = 500;
  /// The fewest steps that are split across threads.
  std::size_t parallel_threshold = 32768;
  bool collect_always = false;
  /// Between calls of the progress callback. With none, every step of a loop polls.
  std::chrono::milliseconds report_interval{100};
  /// Counts down with every allocation, and the one that finds 0 fails.
  std::int64_t allocations_until_failure = -1;

  /// The most tasks on a level that are cheaper one by one than as a batch.
  [[nodiscard]] std::size_t few_tasks() const { return depth_first_budget / 100; }
};

}  // namespace chaindd::internal
