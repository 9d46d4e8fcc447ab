#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "apply/terminal_cases.hpp"
#include "base/hinted_search.hpp"
#include "rules/make.hpp"

// Quantification is an AND in which, on each quantified level, the results of the two branches are
// merged by OR, or for "for all" by AND. That gives the relational product in one pass.
//
// An image also renames in that pass. Each next-state variable lies just below its present-state
// one, and once that is quantified, is *raised* to its place.
namespace chaindd::internal {

/// Which levels are quantified, and how.
struct Quantifier {
  /// Ascending. Each pair is the first level of a quantified range and the one after its last.
  std::vector<Level> bounds;
  bool universal = false;
  std::vector<std::uint8_t> is_raised;  ///< By level, up to the last that is.
  std::uint32_t serial = 0;             ///< Stands for all this in the cache.

  /// Adds a level below all earlier ones.
  void append(Level level) {
    if (!bounds.empty() && bounds.back() == level) {
      ++bounds.back();
    } else {
      bounds.insert(bounds.end(), {level, level + 1});
    }
  }

  /// The same, and the level below takes its place. It is a range of its own, and so a step.
  void append_replaced(Level level) {
    bounds.insert(bounds.end(), {level, level + 1});
    is_raised.resize(number(level) + 1);
    is_raised.push_back(1);
  }
};

/// The branches of the level above `level`, if it takes over the decision that `f` makes on
/// `level`.
template <class Rules>
Cofactors raise(NodeStore& store, Edge f, Level level) {
  const auto freed = [&](Edge cofactor) {
    const Edge whole = make_whole<Rules>(store, cofactor, level + 1);
    return Rules::zero_suppressed ? make_node<Rules>(store, {level, level}, whole, whole) : whole;
  };
  auto [lo, hi] = Rules::cofactors(store[f], f, level);
  return {freed(lo), freed(hi)};
}

/// `f & g`, quantified in the same pass.
template <class Rules>
class AndQuantify {
 public:
  static constexpr std::size_t arity = 2;
  static constexpr CacheTag tag = CacheTag::and_quantify;
  static constexpr bool quantifies = true;
  static constexpr bool relabels = false;
  static constexpr unsigned absorbing = And<Rules>::absorbing;
  static constexpr unsigned decisive = And<Rules>::decisive;

  /// The quantifier has at least one level.
  explicit AndQuantify(const Quantifier& quantifier)
      : quantifier_(&quantifier),
        is_raised_(quantifier.is_raised),
        end_(quantifier.bounds.back()),
        serial_(quantifier.serial) {}

  [[nodiscard]] bool universal() const { return quantifier_->universal; }
  [[nodiscard]] std::uint32_t variant() const { return serial_; }
  [[nodiscard]] bool raises(Level level) const {
    return number(level) < is_raised_.size() && is_raised_[number(level)] != 0;
  }

  [[nodiscard]] SegmentEnd segment(Level level) const {
    if (level >= end_) {
      return {};
    }
    const std::vector<Level>& bounds = quantifier_->bounds;
    const std::size_t next = search_.first_above(bounds, level);
    return {bounds[next] - 1, next % 2 == 1};
  }

  Outcome terminal_case(Operands<2>& x, Level from) const {
    const Outcome conjunction = And<Rules>::terminal_case(x, from);
    x[0] = choose(conjunction.is_known(), conjunction, x[0]).edge();
    const bool is_final =
        (from >= end_) | (conjunction == false_edge) | always_true<Rules>(conjunction);
    return choose(is_final, conjunction, pending);
  }
  static Operands<2> copy(Edge edge) { return And<Rules>::copy(edge); }
  static Edge given_true(const Operands<2>& x, std::size_t i) { return x[1 - i]; }

 private:
  const Quantifier* quantifier_;
  std::span<const std::uint8_t> is_raised_;
  Level end_;
  std::uint32_t serial_;
  mutable HintedSearch search_;  // Only the calling thread asks for segments.
};

}  // namespace chaindd::internal
