#pragma once

// Time without the spans in which the process was suspended, as by Ctrl-Z.
namespace chaindd::harness {

/// Call once, before any of the rest.
void watch_for_suspensions();

/// Nothing tells a process that it is being stopped, so a suspension is taken to begin when a
/// stopwatch was last read. Read it several times a second.
class AwakeStopwatch {
 public:
  AwakeStopwatch();
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double suspended_seconds() const;

 private:
  double start_;
  double suspended_before_;
};

/// Has the same effect as reading a stopwatch.
void note_being_awake();

}  // namespace chaindd::harness
