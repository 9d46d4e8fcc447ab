#include "support/awake_time.hpp"

#include <atomic>
#include <chaindd/errors.hpp>
#include <cmath>
#include <csignal>
#include <ctime>

namespace chaindd::harness {
namespace {

std::atomic<double> last_awake;
std::atomic<double> total_suspended;

/// Safe in a signal handler.
double monotonic_seconds() {
  timespec now{};
  ::clock_gettime(CLOCK_MONOTONIC, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

double awake_seconds() {
  const double now = monotonic_seconds();
  last_awake = now;
  return now - total_suspended;
}

}  // namespace

void watch_for_suspensions() {
  awake_seconds();
  struct sigaction action {};
  action.sa_handler = [](int) {
    const double now = monotonic_seconds();
    total_suspended = total_suspended + (now - last_awake.exchange(now));
  };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGCONT, &action, nullptr);
}

AwakeStopwatch::AwakeStopwatch() : start_(awake_seconds()), suspended_before_(total_suspended) {}

double AwakeStopwatch::seconds() const { return awake_seconds() - start_; }

double AwakeStopwatch::suspended_seconds() const { return total_suspended - suspended_before_; }

void note_being_awake() { awake_seconds(); }

}  // namespace chaindd::harness
