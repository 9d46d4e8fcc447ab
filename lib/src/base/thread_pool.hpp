#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>

namespace chaindd::internal {

/// The threads of one manager. Each has a number, for its private memory.
class ThreadPool {
 public:
  /// Passes over fewer items than `threshold` stay on the caller's thread.
  explicit ThreadPool(const std::size_t& threshold);
  ~ThreadPool();

  /// 0 means one thread per core.
  void resize(unsigned threads);
  [[nodiscard]] unsigned size() const { return size_; }

  /// Whether a pass over that many items, each about as costly as a step of apply, pays for
  /// threads. The first such pass must also pay for starting them.
  [[nodiscard]] bool is_worth_splitting(std::size_t items) const {
    return size_ > 1 && !is_busy_ && items >= (arena_ ? threshold_ : 4 * threshold_);
  }

  /// Calls `work` once for each of the first `threads`, perhaps at the same time.
  void run(unsigned threads, const std::function<void(unsigned thread)>& work);

  /// Sets memory to zero.
  void clear(std::span<std::byte> bytes);

  /// Calls `work(thread, begin, end)` on ranges of `grain` items that cover 0..count-1. Ranges
  /// are started in ascending order.
  template <class Work>
  void for_ranges(std::size_t count, std::size_t grain, bool is_split, Work work) {
    if (!is_split) {
      for (std::size_t begin = 0; begin < count; begin += grain) {
        work(0, begin, std::min(begin + grain, count));
      }
      return;
    }
    std::atomic<std::size_t> next = 0;
    const auto take_ranges = [&](unsigned thread) {
      for (std::size_t begin = next.fetch_add(grain); begin < count;
           begin = next.fetch_add(grain)) {
        work(thread, begin, std::min(begin + grain, count));
      }
    };
    run(static_cast<unsigned>(std::min<std::size_t>(size_, count / grain + 1)),
        std::ref(take_ranges));
  }

 private:
  struct Arena;

  const std::size_t& threshold_;
  unsigned size_ = 1;
  bool is_busy_ = false;
  std::unique_ptr<Arena> arena_;
};

}  // namespace chaindd::internal
