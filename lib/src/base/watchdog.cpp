#include "base/watchdog.hpp"

#include <algorithm>
#include <chaindd/detail/scoped.hpp>
#include <chaindd/errors.hpp>
#include <cmath>
#include <ctime>

namespace chaindd::internal {
namespace {

using namespace std::chrono_literals;

// No earlier than Clock::now(), and several times cheaper.
Clock::time_point now_at_the_latest() {
#ifdef CLOCK_MONOTONIC_COARSE
  timespec time{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
  return Clock::time_point(std::chrono::seconds(time.tv_sec) +
                           std::chrono::nanoseconds(time.tv_nsec) + 12ms);
#else
  return Clock::now();
#endif
}

}  // namespace

void Watchdog::set_time_limit(std::optional<std::chrono::duration<double>> limit) {
  if (limit && std::isnan(limit->count())) {
    throw UsageError("the time limit is not a number");
  }
  constexpr std::chrono::duration<double> century = std::chrono::years(100);
  deadline_ = never;
  if (limit && *limit < century) {
    deadline_ =
        Clock::now() + std::chrono::duration_cast<Clock::duration>(std::max(*limit, -century));
  }
  set_alarm();
}

void Watchdog::set_report(std::function<void()> report) {
  report_ = std::move(report);
  next_report_ = report_ ? Clock::now() : never;
  set_alarm();
}

void Watchdog::set_alarm() { alarm_ = std::min(deadline_, next_report_); }

bool Watchdog::is_due() const {
  return cancelled_.load(std::memory_order_relaxed) ||
         (alarm_ != never && now_at_the_latest() >= alarm_);
}

void Watchdog::look() {
  if (const Clock::time_point soon = now_at_the_latest(); soon >= alarm_ && !reporting_) {
    if (soon >= deadline_ && Clock::now() >= deadline_) {
      throw TimeLimitError("the time limit has passed");
    }
    if (soon >= next_report_) {
      next_report_ = soon + tuning_.report_interval;
      set_alarm();
      const detail::Scoped reporting(reporting_, true);
      report_threw_ = true;
      report_();
      report_threw_ = false;
    }
  }
  if (cancelled_.load(std::memory_order_relaxed) && cancelled_.exchange(false)) {
    throw CancelledError("the operation was cancelled");
  }
}

}  // namespace chaindd::internal
