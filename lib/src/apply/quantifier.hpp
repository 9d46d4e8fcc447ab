#pragma once

#include <cstdint>
#include <vector>

#include "apply/terminal_cases.hpp"
#include "base/hinted_search.hpp"

// Quantification is an AND in which, on each quantified level, the results of the two branches are
// merged by OR, or for "for all" by AND. That gives the relational product in one pass.
namespace chaindd::internal {

/// Which levels are quantified, and how.
struct Quantifier {
  /// Ascending. Each pair is the first level of a quantified range and the one after its last.
  std::vector<Level> bounds;
  bool universal = false;

  /// Adds a level below all earlier ones.
  void append(Level level) {
    if (!bounds.empty() && bounds.back() == level) {
      ++bounds.back();
    } else {
      bounds.insert(bounds.end(), {level, level + 1});
    }
  }

  friend bool operator==(const Quantifier&, const Quantifier&) = default;
};

/// `f & g`, quantified in the same pass.
template <class Rules>
class AndQuantify {
 public:
  static constexpr std::size_t arity = 2;
  static constexpr unsigned tag = 6;
  static constexpr bool quantifies = true;
  static constexpr unsigned absorbing = And<Rules>::absorbing;
  static constexpr unsigned decisive = And<Rules>::decisive;

  /// The quantifier has at least one level. `serial` stands for it in the cache.
  AndQuantify(const Quantifier& quantifier, std::uint32_t serial)
      : quantifier_(&quantifier), end_(quantifier.bounds.back()), serial_(serial) {}

  [[nodiscard]] bool universal() const { return quantifier_->universal; }
  [[nodiscard]] std::uint32_t variant() const { return serial_; }

  [[nodiscard]] Zone zone(Level level) const {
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
  Level end_;
  std::uint32_t serial_;
  mutable HintedSearch search_;  // Only the calling thread asks for zones.
};

}  // namespace chaindd::internal
