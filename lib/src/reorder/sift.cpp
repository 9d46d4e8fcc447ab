#include "reorder/sift.hpp"

#include <algorithm>

namespace chaindd::internal {
namespace {

class Sifter {
 public:
  Sifter(Reorderer& reorderer, const std::vector<std::uint32_t>& group_sizes)
      : reorderer_(reorderer), sizes_(group_sizes) {}

  /// Moves runs of `width` groups, the one with the most nodes first. It stops early once it has
  /// done `patience` times the diagram's size in work without gaining a hundredth.
  void pass(std::size_t width, std::size_t patience) {
    patience_ = patience;
    renew_patience();
    std::vector<std::pair<std::size_t, Variable>> turns;
    for (Run run = run_at(0, root_level, width); run.first + width <= sizes_.size();
         run = run_at(run.first + 1, run.top + sizes_[run.first], width)) {
      if (2 * run.first % width == 0) {  // Long runs overlap by half.
        turns.emplace_back(nodes_between(run.top, run.end), reorderer_.order()[number(run.top)]);
      }
    }
    std::ranges::stable_sort(turns, std::greater{}, [](const auto& turn) { return turn.first; });
    moved_.assign(reorderer_.order().size(), false);
    for (const auto& [nodes, variable] : turns) {
      if (is_out_of_patience()) {
        return;
      }
      if (nodes != 0 && !moved_[number(variable)]) {
        sift(width == 1 ? with_symmetric(find(variable, 1)) : find(variable, width));
      }
    }
  }

 private:
  // The adjacent groups first..past-1, on the levels top..end-1.
  struct Run {
    std::size_t first;
    std::size_t past;
    Level top;
    Level end;
  };

  [[nodiscard]] Run run_at(std::size_t first, Level top, std::size_t width) const {
    Run run{first, first, top, top};
    for (; run.past < std::min(first + width, sizes_.size()); ++run.past) {
      run.end = run.end + sizes_[run.past];
    }
    return run;
  }

  Run find(Variable variable, std::size_t width) {
    std::size_t first = 0;
    Level top = root_level;
    for (; reorderer_.order()[number(top)] != variable; ++first) {
      top = top + sizes_[first];
    }
    searching_ += sizes_.size();
    return run_at(first, top, width);
  }

  // Symmetric variables attract each other, so one alone would not leave the others.
  Run with_symmetric(Run run) {
    while (run.first > 0 && reorderer_.is_symmetric(run.top - 1)) {
      run.top = run.top - sizes_[--run.first];
    }
    while (run.past < sizes_.size() && reorderer_.is_symmetric(run.end - 1)) {
      run.end = run.end + sizes_[run.past++];
    }
    for (Level level = run.top; level < run.end; ++level) {
      moved_[number(reorderer_.order()[number(level)])] = true;
    }
    return run;
  }

  void sift(Run run) {
    run_ = run;
    best_first_ = run.first;
    best_size_ = reorderer_.size();
    // Among many variables, growth by a share of the whole would let each one roam far too long.
    const std::size_t weight = nodes_between(run.top, run.end) + best_size_ / sizes_.size();
    tolerated_growth_ = 8 + std::min(best_size_ / (run.past - run.first > 1 ? 10 : 5), 10 * weight);
    const bool down_first = run.first + run.past >= sizes_.size();
    explore(down_first);
    move_to(run.first);
    explore(!down_first);
    move_to(best_first_);
    if (reorderer_.size() < milestone_) {
      renew_patience();
    }
  }

  // Only the run's own nodes and those ahead that interact with it can still go away.
  void explore(bool down) {
    const auto leaf_level = static_cast<Level>(reorderer_.order().size());
    std::size_t ahead = down ? at_stake(run_.end, leaf_level) : at_stake(root_level, run_.top);
    while (ahead != 0 && (down ? run_.end < leaf_level : run_.top > root_level) &&
           !is_out_of_patience() &&
           reorderer_.size() < best_size_ + ahead + nodes_between(run_.top, run_.end) &&
           reorderer_.size() <= best_size_ + tolerated_growth_) {
      ahead -= std::min(ahead, down ? at_stake(run_.end, run_.end + sizes_[run_.past])
                                    : at_stake(run_.top - sizes_[run_.first - 1], run_.top));
      move_to(down ? run_.first + 1 : run_.first - 1);
      if (reorderer_.size() < best_size_) {
        best_size_ = reorderer_.size();
        best_first_ = run_.first;
      }
    }
  }

  // A level on which no node starts may still cut chains, so it counts as one.
  [[nodiscard]] std::size_t at_stake(Level first, Level end) const {
    std::size_t nodes = 0;
    for (Level level = first; level < end; ++level) {
      for (Level own = run_.top; own < run_.end; ++own) {
        if (reorderer_.interact(own, level)) {
          nodes += std::max<std::size_t>(reorderer_.size_at(level), 1);
          break;
        }
      }
    }
    return nodes;
  }

  [[nodiscard]] std::size_t nodes_between(Level first, Level end) const {
    std::size_t nodes = 0;
    for (Level level = first; level < end; ++level) {
      nodes += reorderer_.size_at(level);
    }
    return nodes;
  }

  void move_to(std::size_t first) {
    const auto group = [&](std::size_t position) { return sizes_.begin() + position; };
    while (run_.first < first) {
      const std::uint32_t size = sizes_[run_.past];
      exchange(run_.top, run_.end - run_.top, size);
      std::rotate(group(run_.first), group(run_.past), group(run_.past + 1));
      run_ = {run_.first + 1, run_.past + 1, run_.top + size, run_.end + size};
    }
    while (run_.first > first) {
      const std::uint32_t size = sizes_[run_.first - 1];
      exchange(run_.top - size, size, run_.end - run_.top);
      std::rotate(group(run_.first - 1), group(run_.first), group(run_.past));
      run_ = {run_.first - 1, run_.past - 1, run_.top - size, run_.end - size};
    }
  }

  // So many levels from `top` down, and so many below those.
  void exchange(Level top, std::uint32_t upper, std::uint32_t lower) {
    for (std::uint32_t risen = 0; risen < lower; ++risen) {
      for (Level level = top + risen + upper; level > top + risen;) {
        reorderer_.swap(--level);
      }
    }
  }

  [[nodiscard]] std::uint64_t work() const { return reorderer_.work() + searching_; }
  [[nodiscard]] bool is_out_of_patience() const { return work() > work_limit_; }

  void renew_patience() {
    milestone_ = reorderer_.size() - reorderer_.size() / 100;
    work_limit_ = work() + patience_ * (reorderer_.size() + 2000);
  }

  Reorderer& reorderer_;
  std::vector<std::uint32_t> sizes_;  // Of the groups, top first.
  std::vector<bool> moved_;           // By variable, in this pass.
  Run run_{};
  std::size_t best_first_ = 0;
  std::size_t best_size_ = 0;
  std::size_t tolerated_growth_ = 0;
  std::size_t patience_ = 0;
  std::size_t milestone_ = 0;
  std::uint64_t work_limit_ = 0;
  std::uint64_t searching_ = 0;
};

}  // namespace

void sift(Reorderer& reorderer, const std::vector<std::uint32_t>& group_sizes,
          Thoroughness thoroughness) {
  Sifter sifter(reorderer, group_sizes);
  if (thoroughness != Thoroughness::until_stable) {
    sifter.pass(1, 100);
    if (thoroughness == Thoroughness::once) {
      sifter.pass(2, 200);
    }
    return;
  }
  // Where single variables are stuck, ever longer runs of them may still move together.
  const std::size_t widest = std::max<std::size_t>(4, group_sizes.size() / 32);
  for (std::size_t width = 1; width <= widest;) {
    const std::size_t before = reorderer.size();
    sifter.pass(width, width == 1 ? 300 : 200);
    width = 50 * reorderer.size() < 49 * before ? 1 : 2 * width;
  }
}

}  // namespace chaindd::internal
