#pragma once

#include <array>
#include <csignal>

namespace chaindd::harness {

/// While one lives, Ctrl-C, SIGTERM and SIGHUP only make interrupted() true, so that the program
/// can stop its children and save its work.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  std::array<struct sigaction, 3> previous_{};
};

bool interrupted();

/// Ends the program by the signal that was put off, if any, so that a calling script stops too.
void end_if_interrupted();

}  // namespace chaindd::harness
