#include "base/budget.hpp"

#include <chaindd/errors.hpp>
#include <new>
#include <string>

namespace chaindd::internal {

void Budget::refuse(const char* refusal, std::size_t limit) {
  throw MemoryLimitError(refusal + (" of " + std::to_string(limit)) + " bytes");
}

void Budget::check(std::size_t bytes) const {
  if (bytes > available()) {
    refuse(refusal_, limit_);
  }
}

void Budget::charge(std::size_t bytes) {
  const std::atomic_ref countdown(allocations_until_failure_);
  if (countdown.load() >= 0 && countdown.fetch_sub(1) == 0) {
    throw std::bad_alloc();
  }
  const std::size_t total = used_ += bytes;
  if (total > limit_ && !overdrawing_) {
    used_ -= bytes;
    refuse(refusal_, limit_);
  }
  std::size_t peak = peak_;
  while (peak < total && !peak_.compare_exchange_weak(peak, total)) {
  }
}

}  // namespace chaindd::internal
