#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <string>
#include <thread>

#include "rows/progress_bar.hpp"
#include "support/note.hpp"

namespace chaindd::harness {

/// A progress bar for work in this process. A thread keeps it moving, also through steps that
/// report nothing. Notes are printed above it.
class LiveProgress {
 public:
  explicit LiveProgress(std::size_t total);
  LiveProgress(const LiveProgress&) = delete;
  LiveProgress& operator=(const LiveProgress&) = delete;
  ~LiveProgress();

  /// As ProgressBar::show().
  void set(std::size_t finished, double partly, std::string detail);

 private:
  std::mutex mutex_;
  std::condition_variable ending_;
  bool has_ended_ = false;
  std::size_t finished_ = 0;
  double partly_ = 0;
  std::string detail_;
  ProgressBar bar_;
  NoteRedirection notes_;
  std::thread painter_;
};

}  // namespace chaindd::harness
