#pragma once

#include <cstdint>
#include <vector>

#include "apply/operators.hpp"
#include "base/finger.hpp"

namespace chaindd::detail {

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
    const std::size_t next = finger_.first_above(bounds, level);
    return {bounds[next] - 1, next % 2 == 1};
  }

  Ref settle(Operands<2>& x, Level from) const {
    const Ref conjunction = And<Rules>::settle(x, from);
    x[0] = choose(is_settled(conjunction), conjunction, x[0]);
    const bool is_final =
        (from >= end_) | (conjunction == ref_false) | always_true<Rules>(conjunction);
    return choose(is_final, conjunction, unsettled);
  }
  static Operands<2> copy(Ref ref) { return And<Rules>::copy(ref); }
  static Ref given_true(const Operands<2>& x, std::size_t i) { return x[1 - i]; }

 private:
  const Quantifier* quantifier_;
  Level end_;
  std::uint32_t serial_;
  mutable Finger finger_;  // Only the calling thread asks for zones.
};

}  // namespace chaindd::detail
