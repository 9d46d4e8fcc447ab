#include "support/interrupt.hpp"

#include <cstdio>
#include <cstdlib>

namespace chaindd::harness {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP};

volatile std::sig_atomic_t caught_signal = 0;

}  // namespace

InterruptGuard::InterruptGuard() {
  struct sigaction action {};
  action.sa_handler = [](int number) { caught_signal = number; };
  action.sa_flags = SA_RESTART;
  for (std::size_t i = 0; i < stop_signals.size(); ++i) {
    ::sigaction(stop_signals[i], nullptr, &previous_[i]);
    const bool under_nohup = stop_signals[i] == SIGHUP && previous_[i].sa_handler == SIG_IGN;
    if (!under_nohup) {
      ::sigaction(stop_signals[i], &action, nullptr);
    }
  }
}

InterruptGuard::~InterruptGuard() {
  // `timeout` and impatient users signal twice, and the second must not cut the saving short.
  for (std::size_t i = 0; i < stop_signals.size() && !interrupted(); ++i) {
    ::sigaction(stop_signals[i], &previous_[i], nullptr);
  }
}

bool interrupted() { return caught_signal != 0; }

void end_if_interrupted() {
  if (interrupted()) {
    std::fflush(nullptr);
    std::signal(caught_signal, SIG_DFL);
    std::raise(caught_signal);
    std::_Exit(128 + caught_signal);
  }
}

}  // namespace chaindd::harness
