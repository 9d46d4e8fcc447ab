#include "reorder/sift.hpp"

#include <algorithm>
#include <numeric>

namespace chaindd::internal {
namespace {

// Sifting is quadratic in the variables. After this many swaps, no further group is started.
constexpr std::size_t swap_budget = 20'000'000;

class Sifter {
 public:
  Sifter(Reorderer& reorderer, const std::vector<std::uint32_t>& group_sizes)
      : reorderer_(reorderer), sizes_(group_sizes), groups_(group_sizes.size()) {
    std::iota(groups_.begin(), groups_.end(), 0);
  }

  void sift_each_group() {
    std::vector<std::size_t> nodes(groups_.size());
    Level top = root_level;
    for (const std::uint32_t group : groups_) {
      nodes[group] = nodes_between(top, top + sizes_[group]);
      top = top + sizes_[group];
    }
    std::vector<std::uint32_t> turns = groups_;
    std::ranges::stable_sort(turns, std::greater{}, [&](auto group) { return nodes[group]; });
    for (const std::uint32_t group : turns) {
      if (swaps_ < swap_budget) {
        sift_group(group);
      }
    }
  }

 private:
  [[nodiscard]] std::size_t nodes_between(Level first, Level end) const {
    std::size_t nodes = 0;
    for (Level level = first; level < end; ++level) {
      nodes += reorderer_.size_at(level);
    }
    return nodes;
  }

  void sift_group(std::uint32_t group) {
    for (position_ = 0, top_ = root_level; groups_[position_] != group; ++position_) {
      top_ = top_ + sizes_[groups_[position_]];
    }
    const std::size_t start = best_position_ = position_;
    best_size_ = reorderer_.size();
    const bool down_first = 2 * position_ >= groups_.size();
    explore(down_first);
    move_to(start);
    explore(!down_first);
    move_to(best_position_);
  }

  // The levels that the group has left behind stay as they are, which bounds what it can gain.
  void explore(bool down) {
    const std::uint32_t size = sizes_[groups_[position_]];
    const auto level_count = static_cast<Level>(reorderer_.order().size());
    std::size_t behind =
        down ? nodes_between(root_level, top_) : nodes_between(top_ + size, level_count);
    while (position_ != (down ? groups_.size() - 1 : 0) && behind < best_size_ &&
           reorderer_.size() <= best_size_ + best_size_ / 5 + 8) {
      const Level old_top = top_;
      move_to(down ? position_ + 1 : position_ - 1);
      behind += down ? nodes_between(old_top, top_) : nodes_between(top_ + size, old_top + size);
      if (reorderer_.size() < best_size_) {
        best_size_ = reorderer_.size();
        best_position_ = position_;
      }
    }
  }

  void move_to(std::size_t position) {
    for (; position_ < position; ++position_) {
      exchange(position_, top_);
      top_ = top_ + sizes_[groups_[position_]];
    }
    for (; position_ > position; --position_) {
      top_ = top_ - sizes_[groups_[position_ - 1]];
      exchange(position_ - 1, top_);
    }
  }

  // The group at `position`, which starts on level `top`, and the next.
  void exchange(std::size_t position, Level top) {
    const std::uint32_t upper = sizes_[groups_[position]];
    const std::uint32_t lower = sizes_[groups_[position + 1]];
    for (std::uint32_t risen = 0; risen < lower; ++risen) {
      for (Level level = top + risen + upper; level > top + risen; ++swaps_) {
        reorderer_.swap(--level);
      }
    }
    std::swap(groups_[position], groups_[position + 1]);
  }

  Reorderer& reorderer_;
  const std::vector<std::uint32_t>& sizes_;
  std::vector<std::uint32_t> groups_;  // Top first.
  std::size_t swaps_ = 0;
  std::size_t position_ = 0;  // Of the group that is being sifted.
  Level top_ = root_level;
  std::size_t best_position_ = 0;
  std::size_t best_size_ = 0;
};

}  // namespace

void sift(Reorderer& reorderer, const std::vector<std::uint32_t>& group_sizes,
          Thoroughness thoroughness) {
  Sifter sifter(reorderer, group_sizes);
  std::size_t before = 0;
  do {
    before = reorderer.size();
    sifter.sift_each_group();
  } while (thoroughness == Thoroughness::until_stable && reorderer.size() < before - before / 50);
}

}  // namespace chaindd::internal
