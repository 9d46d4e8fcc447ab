#include "rows/live_progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

namespace chaindd::harness {

LiveProgress::LiveProgress(std::size_t total)
    : bar_(total), notes_([this](const std::string& text) {
        const std::lock_guard lock(mutex_);
        bar_.hide();
        fmt::print(stderr, "chaindd: {}\n", text);
      }) {
  if (::isatty(STDERR_FILENO) != 1) {
    return;
  }
  painter_ = std::thread([this] {
    std::unique_lock lock(mutex_);
    while (!ending_.wait_for(lock, std::chrono::milliseconds(200), [&] { return has_ended_; })) {
      bar_.show(finished_, partly_, detail_);
    }
  });
}

LiveProgress::~LiveProgress() {
  if (painter_.joinable()) {
    {
      const std::lock_guard lock(mutex_);
      has_ended_ = true;
    }
    ending_.notify_one();
    painter_.join();
  }
}

void LiveProgress::set(std::size_t finished, double partly, std::string detail) {
  const std::lock_guard lock(mutex_);
  finished_ = finished;
  partly_ = partly;
  detail_ = std::move(detail);
}

}  // namespace chaindd::harness
