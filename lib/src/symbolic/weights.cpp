#include "symbolic/weights.hpp"

#include "base/hinted_search.hpp"
#include "base/memo.hpp"
#include "rules/dispatch.hpp"
#include "rules/make.hpp"

// A recursion over an operand and the sum of the weights above it. Each result is kept with the
// whole interval of sums that would lead to it, so the work follows the result and not the size of
// the weights (Minato and others, "Interval-memoized backtracking on ZDDs", 2022).
namespace chaindd::internal {
namespace {

constexpr Sum unbounded = 4 * max_magnitude;

struct Filtered {
  Sums sums;
  Edge edge;
};

/// For each operand, its results by their disjoint intervals: a search tree, balanced as a treap.
class IntervalMemo {
 public:
  explicit IntervalMemo(Budget& budget) : trees_(budget), roots_(budget), entries_(budget, 1, {}) {}

  /// The number of an operand's tree.
  std::uint32_t tree_of(Edge edge, Level level) {
    if (trees_.insert(words(edge, level), static_cast<std::uint32_t>(roots_.size()))) {
      roots_.push_back(0);
    }
    return *trees_.find(words(edge, level));
  }

  [[nodiscard]] std::optional<Filtered> find(std::uint32_t tree, Sum sum) const {
    for (std::uint32_t index = roots_[tree]; index != 0;) {
      const auto& [result, children] = entries_[index];
      if (result.sums.least <= sum && sum <= result.sums.most) {
        return result;
      }
      index = children[sum > result.sums.most ? 1 : 0];
    }
    return std::nullopt;
  }

  void insert(std::uint32_t tree, const Filtered& result) {
    entries_.push_back({result, {}});
    roots_[tree] = with_newest(roots_[tree]);
  }

 private:
  struct Entry {
    Filtered result;
    std::array<std::uint32_t, 2> children;
  };

  std::uint32_t with_newest(std::uint32_t root) {
    if (root == 0) {
      return static_cast<std::uint32_t>(entries_.size() - 1);
    }
    const unsigned side =
        entries_.back().result.sums.most > entries_[root].result.sums.most ? 1 : 0;
    std::uint32_t& link = entries_[root].children[side];
    const std::uint32_t child = link = with_newest(link);
    if (hash_words(words(child)) < hash_words(words(root))) {
      return root;
    }
    link = std::exchange(entries_[child].children[1 - side], root);
    return child;
  }

  Memo<2, std::uint32_t> trees_;
  Buffer<std::uint32_t> roots_;
  Buffer<Entry> entries_;  // The first is none.
};

template <class Rules>
class WeightFilter {
 public:
  WeightFilter(Context& context, std::vector<LevelWeight> weights, Sums allowed)
      : context_(context),
        weights_(std::move(weights)),
        allowed_(allowed),
        frames_(context.budget),
        results_(context.budget) {
    weights_.push_back({context.store.leaf_level(), 0});
  }

  Edge run(Edge f) {
    std::optional<Filtered> result = call(f, root_level, 0);
    while (!frames_.empty()) {
      Frame& frame = frames_.back();
      if (!result) {
        result = call(frame.operands.lo, frame.step.bottom + 1, frame.sum);
      } else if (!frame.lo) {
        frame.lo = result;
        result = call(frame.operands.hi, frame.step.bottom + 1, frame.sum + frame.weight);
      } else {
        result = finish(frames_.pop_back(), *result);
      }
    }
    return result.value().edge;
  }

 private:
  struct Frame {
    std::uint32_t tree;
    Step step;
    Cofactors operands;
    Sum sum;
    Sum weight;
    std::optional<Filtered> lo;
  };

  // The result, or nothing after pushing a frame that will give it.
  std::optional<Filtered> call(Edge f, Level level, Sum sum) {
    if (f == false_edge) {
      return Filtered{{-unbounded, unbounded}, f};
    }
    f = make_whole<Rules>(context_.store, f, level);
    const Node& node = context_.store[f];
    level = Rules::zero_suppressed ? node.top : level;
    const LevelWeight next = weights_[search_.first_above(
        weights_, level, [](const LevelWeight& other) { return other.level + 1; })];
    if (next.level == context_.store.leaf_level()) {
      return sum < allowed_.least  ? Filtered{{-unbounded, allowed_.least - 1}, false_edge}
             : sum > allowed_.most ? Filtered{{allowed_.most + 1, unbounded}, false_edge}
                                   : Filtered{allowed_, f};
    }
    level = std::min(node.top, next.level);
    const std::uint32_t tree = results_.tree_of(f, level);
    if (const std::optional<Filtered> known = results_.find(tree, sum)) {
      return known;
    }
    if (++context_.statistics.operations % tuned::steps_between_polls == 0) {
      context_.watchdog.poll(context_.store.size());
    }
    // Zeros weigh nothing. Any other block is crossed only as far as its levels have no weight.
    Level bottom = Rules::block_end(node, level);
    if (Rules::cofactors(node, f, bottom).hi != false_edge) {
      bottom = next.level == level ? level : std::min(bottom, next.level - 1);
    }
    frames_.push_back({tree,
                       {level, bottom},
                       Rules::cofactors(node, f, bottom),
                       sum,
                       next.level == level ? next.weight : 0,
                       std::nullopt});
    return std::nullopt;
  }

  Filtered finish(const Frame& frame, const Filtered& hi) {
    const Filtered& lo = frame.lo.value();
    const Filtered result{{std::max(lo.sums.least, hi.sums.least - frame.weight),
                           std::min(lo.sums.most, hi.sums.most - frame.weight)},
                          make_step<Rules>(context_.store, frame.step, lo.edge, hi.edge)};
    results_.insert(frame.tree, result);
    return result;
  }

  Context& context_;
  std::vector<LevelWeight> weights_;  // The last is on the leaf's level.
  Sums allowed_;
  HintedSearch search_;
  Buffer<Frame> frames_;
  IntervalMemo results_;
};

}  // namespace

Edge filter_by_weight(Context& context, Edge f, std::vector<LevelWeight> weights, Sums allowed) {
  return with_rules(context.kind, [&]<class Rules>() {
    return WeightFilter<Rules>(context, std::move(weights), allowed).run(f);
  });
}

}  // namespace chaindd::internal
