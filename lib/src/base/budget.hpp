#pragma once

#include <atomic>
#include <chaindd/detail/scoped.hpp>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace chaindd::internal {

/// Counts the bytes that one manager holds against its limit. Safe from several threads.
class Budget {
 public:
  static constexpr std::size_t unlimited = std::numeric_limits<std::size_t>::max();

  static constexpr const char* operation = "the operation needs more than the memory limit";
  static constexpr const char* query = "the query needs more than the query memory limit";

  /// `refusal` is one of those two. `allocations_until_failure` lets tests make a charge fail.
  Budget(const char* refusal, std::int64_t& allocations_until_failure)
      : refusal_(refusal), allocations_until_failure_(allocations_until_failure) {}

  [[noreturn]] static void refuse(const char* refusal, std::size_t limit);

  /// Throws MemoryLimitError if the bytes do not fit.
  void charge(std::size_t bytes);
  /// The same, for memory that is not counted from then on.
  void check(std::size_t bytes) const;
  void refund(std::size_t bytes) noexcept { used_ -= bytes; }

  void set_limit(std::size_t bytes) { limit_ = bytes; }
  [[nodiscard]] std::size_t limit() const { return limit_; }
  [[nodiscard]] std::size_t used() const { return used_; }
  [[nodiscard]] std::size_t peak() const { return peak_; }
  [[nodiscard]] std::size_t available() const {
    const std::size_t now = used_;
    return limit_ > now ? limit_ - now : 0;
  }

  /// While the result lives, charges may pass the limit: for the little it takes to free memory.
  [[nodiscard]] detail::Scoped<bool> overdraft() { return {overdrawing_, true}; }

 private:
  const char* refusal_;
  bool overdrawing_ = false;
  std::int64_t& allocations_until_failure_;
  std::size_t limit_ = unlimited;
  std::atomic<std::size_t> used_ = 0;
  std::atomic<std::size_t> peak_ = 0;
};

}  // namespace chaindd::internal
