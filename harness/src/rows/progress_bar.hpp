#pragma once

#include <cstddef>
#include <string>

#include "support/io.hpp"

namespace chaindd::harness {

/// One line on standard error that appears after a second, if that is a terminal.
class ProgressBar {
 public:
  explicit ProgressBar(std::size_t total);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() { hide(); }

  /// `partly` is the sum of the running rows' shares that are done. It paints ten times a second
  /// at most.
  void show(std::size_t finished, double partly, const std::string& detail);
  /// Call before printing anything else.
  void hide();

 private:
  std::size_t total_;
  bool on_terminal_;
  bool visible_ = false;
  Stopwatch age_;
  double next_painting_ = 1;
};

}  // namespace chaindd::harness
