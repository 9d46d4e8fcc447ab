#include "reorder/sift.hpp"

#include <algorithm>

#include "reorder/mover.hpp"

namespace chaindd::internal {
namespace {

class Sifter {
 public:
  Sifter(Reorderer& reorderer, const std::vector<std::uint32_t>& group_sizes, const Tuning& tuning,
         const detail::SiftLimits& limits)
      : reorderer_(reorderer),
        tuning_(tuning),
        limits_(limits),
        given_groups_(reorderer, group_sizes),
        groups_(given_groups_),
        mover_(reorderer, groups_, tuning) {}

  /// Moves each `width` adjacent groups in turn, those with the most nodes first. It stops early
  /// after `patience` times the diagrams' size in work without a gain of a hundredth.
  void pass(std::size_t width, std::size_t patience, std::size_t growth_percent) {
    if (width == 1) {
      groups_ = given_groups_;
    }
    has_moved_.assign(reorderer_.order().size(), false);
    const bool gathers = width == 1 && limits_.most_groups >= tuned::least_limit_for_gathering;
    Mover::Rules rules{growth_percent, gathers, 0};
    std::size_t milestone = SIZE_MAX;
    for (const auto& [nodes, variable] : turns(width)) {
      if (reorderer_.size() < milestone) {
        milestone = reorderer_.size() - reorderer_.size() / 100;
        rules.work_limit =
            reorderer_.work() + patience * (reorderer_.size() + tuning_.least_patient_size);
      }
      if (reorderer_.work() > rules.work_limit || mover_.swaps() >= limits_.most_swaps) {
        return;
      }
      if (gathers && !has_moved_[number(variable)]) {
        sift_with_symmetric(groups_.around(reorderer_.find(variable)), rules);
      } else if (!gathers && nodes != 0) {
        mover_.sift(groups_.from(reorderer_.find(variable), width), rules);
      }
    }
  }

 private:
  // Of equals the lowest goes first, so that unused variables rise without changing their order.
  [[nodiscard]] std::vector<std::pair<std::size_t, Variable>> turns(std::size_t width) const {
    std::vector<std::pair<std::size_t, Variable>> all;
    std::size_t position = 0;
    for (Level top = root_level; number(top) < has_moved_.size(); top = groups_.from(top).end) {
      if (2 * position++ % width == 0) {  // Wide groups overlap by half.
        all.emplace_back(reorderer_.size_between(top, groups_.from(top, width).end),
                         reorderer_.order()[number(top)]);
      }
    }
    std::ranges::reverse(all);
    std::ranges::stable_sort(all, std::greater{}, [](const auto& turn) { return turn.first; });
    all.resize(std::min(all.size(), limits_.most_groups));
    return all;
  }

  // Symmetric variables attract each other, so one alone would not leave the others.
  void sift_with_symmetric(Group group, const Mover::Rules& rules) {
    while (group.top > root_level && reorderer_.is_symmetric(group.top - 1)) {
      group.top = groups_.around(group.top - 1).top;
    }
    while (number(group.end) < has_moved_.size() && reorderer_.is_symmetric(group.end - 1)) {
      group.end = groups_.from(group.end).end;
    }
    for (std::uint32_t size = 0; size != group.size();) {
      size = group.size();
      group = mover_.sift(group, rules);
    }
    groups_.tie(group);
    for (Level level = group.top; level < group.end; ++level) {
      has_moved_[number(reorderer_.order()[number(level)])] = true;
    }
  }

  Reorderer& reorderer_;
  const Tuning& tuning_;
  const detail::SiftLimits& limits_;
  Groups given_groups_;
  Groups groups_;  // With the symmetric ones that the last pass of width 1 has found.
  Mover mover_;
  std::vector<bool> has_moved_;  // By variable, in this pass.
};

}  // namespace

void sift(Reorderer& reorderer, const std::vector<std::uint32_t>& group_sizes,
          Thoroughness thoroughness, const Tuning& tuning, const detail::SiftLimits& limits) {
  Sifter sifter(reorderer, group_sizes, tuning, limits);
  const std::size_t growth = limits.growth_percent.value_or(tuning.growth_percent);
  const std::size_t wide_growth = std::min(growth, tuning.wide_growth_percent);
  if (limits.most_groups < group_sizes.size()) {  // Any further pass would move further ones.
    if (thoroughness != Thoroughness::polish) {
      sifter.pass(1, tuning.patience, growth);
    }
  } else if (thoroughness == Thoroughness::polish) {
    sifter.pass(1, tuning.patience_with_chains, growth);
  } else if (thoroughness == Thoroughness::once) {
    sifter.pass(1, tuning.patience, growth);
    sifter.pass(2, tuning.wide_patience, wide_growth);
    if (reorderer.size() < tuning.small_enough_for_fours) {
      sifter.pass(4, tuning.wide_patience, wide_growth);
    }
  } else {
    // Where single variables are stuck, ever wider groups of them may still move together.
    const std::size_t widest =
        std::max(tuning.widest_group, group_sizes.size() / tuning.widest_group_share);
    for (std::size_t width = 1; width <= std::min(widest, group_sizes.size());) {
      const std::size_t before = reorderer.size();
      sifter.pass(width, width == 1 ? tuning.patience : tuning.wide_patience, growth);
      width = 100 * (before - reorderer.size()) > tuning.stable_percent * before ? 1 : 2 * width;
    }
  }
}

}  // namespace chaindd::internal
