#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>

namespace chaindd::detail {

/// The threads of one manager. Each member of the team has a number, for its private memory.
class Team {
 public:
  /// Passes over fewer items than `threshold` stay on the caller's thread.
  explicit Team(const std::size_t& threshold);
  ~Team();

  /// 0 means one member per core.
  void resize(unsigned members);
  [[nodiscard]] unsigned size() const { return size_; }

  /// Whether a pass over that many items, each about as costly as a step of apply, pays for
  /// threads. The first such pass must also pay for starting them.
  [[nodiscard]] bool shares(std::size_t items) const {
    return size_ > 1 && items >= (arena_ ? threshold_ : 4 * threshold_);
  }

  /// How many members such a pass pays for.
  [[nodiscard]] unsigned members_for(std::size_t items) const {
    return shares(items)
               ? static_cast<unsigned>(std::min<std::size_t>(size_, 2 * items / threshold_))
               : 1;
  }

  /// Calls `work` once for each of the first `members`, perhaps at the same time.
  void run(unsigned members, const std::function<void(unsigned member)>& work);

  /// Sets memory to zero.
  void clear(std::span<std::byte> bytes);

  /// Calls `work(member, begin, end)` on ranges of `grain` items that cover 0..count-1. Ranges
  /// are started in ascending order.
  template <class Work>
  void for_ranges(std::size_t count, std::size_t grain, bool shared, Work work) {
    if (!shared) {
      for (std::size_t begin = 0; begin < count; begin += grain) {
        work(0, begin, std::min(begin + grain, count));
      }
      return;
    }
    std::atomic<std::size_t> next = 0;
    const auto take_ranges = [&](unsigned member) {
      for (std::size_t begin = next.fetch_add(grain); begin < count;
           begin = next.fetch_add(grain)) {
        work(member, begin, std::min(begin + grain, count));
      }
    };
    run(static_cast<unsigned>(std::min<std::size_t>(size_, count / grain + 1)),
        std::ref(take_ranges));
  }

  /// The same, but each of `members` has one stretch of the items to itself.
  template <class Work>
  void for_shares(std::size_t count, std::size_t grain, unsigned members, Work work) {
    const auto take_share = [&](unsigned member) {
      const std::size_t end = count * (member + 1) / members;
      for (std::size_t begin = count * member / members; begin < end; begin += grain) {
        work(member, begin, std::min(begin + grain, end));
      }
    };
    members == 1 ? take_share(0) : run(members, std::ref(take_share));
  }

 private:
  struct Arena;

  const std::size_t& threshold_;
  unsigned size_ = 1;
  std::unique_ptr<Arena> arena_;
};

}  // namespace chaindd::detail
