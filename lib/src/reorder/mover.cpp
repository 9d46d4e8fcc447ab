#include "reorder/mover.hpp"

#include <algorithm>

namespace chaindd::internal {

Group Mover::sift(const Group start, const Rules& rules) {
  rules_ = rules;
  best_ = start;
  best_size_ = reorderer_.size();
  const std::size_t levels = reorderer_.order().size();
  const std::size_t weight = reorderer_.size_between(start.top, start.end) + best_size_ / levels;
  tolerated_growth_ =
      tuned::least_tolerated_growth +
      std::min(best_size_ * rules.growth_percent / 100, tuning_.growth_per_own_node * weight);
  // The last move shows whether a copy is likely to pay.
  if (!is_saved_ && first_.work + second_.work > 4 * reorderer_.copying_work()) {
    is_saved_ = reorderer_.save();
  }
  const bool is_bottom_nearer = number(start.top) + number(start.end) >= levels;
  explore(start, is_bottom_nearer, first_);
  go_back(first_, 0, 0);
  explore(start, !is_bottom_nearer, second_);
  go_back(second_, second_.good_swaps, second_.good_work);
  if (second_.good_swaps == 0) {
    repeat(first_, first_.good_swaps);
  }
  is_saved_ &= first_.good_swaps + second_.good_swaps == 0;
  return best_;
}

void Mover::explore(Group group, bool down, Journey& journey) {
  journey.swaps.clear();
  journey.good_swaps = journey.good_work = 0;
  const std::uint64_t work_before = reorderer_.work();
  const auto leaf_level = static_cast<Level>(reorderer_.order().size());
  // A variable that is hardly used yet will probably be combined with what exists, and that is
  // cheapest above it. So where the size does not decide, variables rise.
  const std::size_t rises = !down && rules_.gathers ? 1 : 0;
  std::size_t ahead =
      at_stake(group, down ? Group{group.end, leaf_level} : Group{root_level, group.top});
  // Only the group's own nodes can go away, and those ahead that interact with it. The functions
  // of its top level must still start somewhere when it has sunk.
  const auto may_gain = [&] {
    const std::size_t own = reorderer_.size_between(group.top + (down ? 1 : 0), group.end);
    return ahead + rises != 0 && reorderer_.size() < best_size_ + ahead + own + rises;
  };
  while ((down ? group.end < leaf_level : group.top > root_level) && may_gain() &&
         reorderer_.size() <= best_size_ + tolerated_growth_ &&
         reorderer_.work() <= rules_.work_limit) {
    const Group upper = down ? group : groups_.around(group.top - 1);
    const Group lower = down ? groups_.from(group.end) : group;
    ahead -= std::min(ahead, at_stake(group, down ? lower : upper));
    if (rules_.gathers && reorderer_.is_symmetric(lower.top - 1)) {
      group = {upper.top, lower.end};
    } else {
      exchange(upper, lower, journey);
      group = down ? Group{lower.end - upper.size(), lower.end}
                   : Group{upper.top, upper.top + lower.size()};
    }
    const bool wins_ties = !journey.swaps.empty() && (rises != 0 || group.size() > best_.size());
    if (reorderer_.size() < best_size_ + (wins_ties ? 1 : 0)) {
      best_size_ = reorderer_.size();
      best_ = group;
      journey.good_swaps = journey.swaps.size();
      journey.good_work = reorderer_.work() - work_before;
    }
  }
  swaps_ += journey.swaps.size();
  journey.work = reorderer_.work() - work_before;
}

// A level on which no node starts may still cut chains, so it counts as one.
std::size_t Mover::at_stake(Group moving, Group passed) const {
  std::size_t nodes = 0;
  for (Level level = passed.top; level < passed.end; ++level) {
    for (Level own = moving.top; own < moving.end; ++own) {
      if (reorderer_.interact(own, level)) {
        nodes += std::max<std::size_t>(reorderer_.size_at(level), 1);
        break;
      }
    }
  }
  return nodes;
}

void Mover::exchange(Group upper, Group lower, Journey& journey) {
  for (Level rising = lower.top; rising < lower.end; ++rising) {
    for (Level level = rising; level > rising - upper.size();) {
      reorderer_.swap(journey.swaps.emplace_back(--level));
    }
  }
}

// To the place that the first `swaps` lead to, which took so much work.
void Mover::go_back(const Journey& journey, std::size_t swaps, std::uint64_t work) {
  if (is_saved_ && reorderer_.copying_work() + work < journey.work - work) {
    reorderer_.restore();
    repeat(journey, swaps);
    return;
  }
  for (std::size_t last = journey.swaps.size(); last-- > swaps;) {
    reorderer_.swap(journey.swaps[last]);
  }
}

void Mover::repeat(const Journey& journey, std::size_t swaps) {
  for (const Level level : std::span(journey.swaps).first(swaps)) {
    reorderer_.swap(level);
  }
}

}  // namespace chaindd::internal
