#pragma once

#include <vector>

#include "reorder/groups.hpp"

namespace chaindd::internal {

/// One move of sifting: a group tries the places above and below it, and stays at the best.
class Mover {
 public:
  struct Rules {
    /// The group turns round once the diagrams are this much larger than at its best place.
    std::size_t growth_percent;
    /// Whether it takes along the symmetric variables that it meets, and among equally good places
    /// prefers the highest.
    bool gathers;
    /// It stops looking when the reorderer's work passes this.
    std::uint64_t work_limit;
  };

  Mover(Reorderer& reorderer, const Groups& groups, const Tuning& tuning)
      : reorderer_(reorderer), groups_(groups), tuning_(tuning) {}

  /// Returns where the group is now, with what it has gathered.
  Group sift(Group start, const Rules& rules);
  /// Those of all moves so far, without the ways back.
  [[nodiscard]] std::size_t swaps() const { return swaps_; }

 private:
  /// The way in one direction, and how much of it leads to a better place than any before.
  struct Journey {
    std::vector<Level> swaps;
    std::size_t good_swaps = 0;
    std::uint64_t work = 0;
    std::uint64_t good_work = 0;
  };

  void explore(Group group, bool down, Journey& journey);
  [[nodiscard]] std::size_t at_stake(Group moving, Group passed) const;
  void exchange(Group upper, Group lower, Journey& journey);
  void go_back(const Journey& journey, std::size_t swaps, std::uint64_t work);
  void repeat(const Journey& journey, std::size_t swaps);

  Reorderer& reorderer_;
  const Groups& groups_;
  const Tuning& tuning_;
  Rules rules_{};
  Journey first_;
  Journey second_;
  Group best_{};
  std::size_t best_size_ = 0;
  std::size_t tolerated_growth_ = 0;
  std::size_t swaps_ = 0;
  bool is_saved_ = false;  // Whether the reorderer can restore the order that a move starts from.
};

}  // namespace chaindd::internal
