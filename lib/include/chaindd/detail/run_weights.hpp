#pragma once

#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/level_run.hpp>
#include <chaindd/manager.hpp>
#include <cstddef>
#include <utility>
#include <vector>

namespace chaindd::detail {

/// Throws UsageError unless there is one weight per variable.
void check_weight_count(const Manager& manager, std::size_t weights);

/// The total weight of the assignments that a run allows, in time logarithmic in its length. It is
/// a segment tree, since prefix products would need division and lose precision.
template <class Number>
class RunWeights {
 public:
  /// `weight(variable, value)` weighs one literal.
  template <class Weight>
  RunWeights(const Manager& manager, Weight weight) : levels_(manager.variable_count()) {
    QueryMemory memory(manager);
    memory.add(levels_ * sizeof(Segment));
    tree_.resize(2 * levels_);
    for (Level level = 0; level < levels_; ++level) {
      const Variable variable = manager.variable_at(level);
      tree_[levels_ + level] = {weight(variable, false), weight(variable, true)};
    }
    for (std::size_t index = levels_; index-- > 1;) {
      tree_[index] = joined(tree_[2 * index], tree_[2 * index + 1]);
      memory.add(bytes_of(tree_[index].zeros) + bytes_of(tree_[index].some_one));
    }
  }

  Number operator()(LevelRun run) const {
    Segment total = tree_[levels_ + run.first];
    for (std::size_t left = levels_ + run.first + 1, right = levels_ + run.end; left < right;
         left /= 2, right /= 2) {
      if (left % 2 != 0) {
        total = joined(total, tree_[left++]);
      }
      if (right % 2 != 0) {
        total = joined(total, tree_[--right]);
      }
    }
    if (run.values == LevelRun::Values::any) {
      return total.zeros + total.some_one;
    }
    return std::move(run.values == LevelRun::Values::zeros ? total.zeros : total.some_one);
  }

 private:
  struct Segment {
    Number zeros;
    Number some_one;
  };

  static Segment joined(const Segment& a, const Segment& b) {
    return {a.zeros * b.zeros, a.some_one * (b.zeros + b.some_one) + a.zeros * b.some_one};
  }

  std::size_t levels_;
  std::vector<Segment> tree_;
};

}  // namespace chaindd::detail
