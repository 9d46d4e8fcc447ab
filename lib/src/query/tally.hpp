#pragma once

#include <gmpxx.h>

#include <bit>
#include <chaindd/level_run.hpp>
#include <cstdint>
#include <utility>
#include <vector>

namespace chaindd::detail {

/// An exact count, as mantissa * 2^exponent. Free levels only raise the exponent, so most counts
/// fit a word, and adding a short number to a long one touches only the limbs that it covers.
class Tally {
 public:
  explicit Tally(bool one) : word_(one ? 1 : 0) {}

  void times_power_of_two(Level exponent) { exponent_ += exponent; }

  void times_power_of_two_less_one(Level exponent) {
    if (fits_shifted(exponent)) {
      word_ = (word_ << exponent) - word_;
    } else if (exponent > 1) {
      long_times_power_of_two_less_one(exponent);
    }
  }

  void add(Tally other) {
    if (other.exponent_ < exponent_) {
      std::swap(*this, other);
    }
    const Level shift = other.exponent_ - exponent_;
    if (!fits_shifted(1) || !other.fits_shifted(shift + 1)) {
      long_add(other);
      return;
    }
    word_ += other.word_ << shift;
    const auto zeros = static_cast<Level>(std::countr_zero(word_));
    word_ >>= zeros;
    exponent_ += zeros;
  }

  [[nodiscard]] std::size_t heap_bytes() const { return limbs_.size() * sizeof(mp_limb_t); }

  void store_in(mpz_class& number) const;

 private:
  [[nodiscard]] bool fits_shifted(Level shift) const {
    return limbs_.empty() && shift <= static_cast<Level>(std::countl_zero(word_));
  }
  [[nodiscard]] const mp_limb_t* data() const { return limbs_.empty() ? &word_ : limbs_.data(); }
  [[nodiscard]] mp_size_t size() const {
    return limbs_.empty() ? 1 : static_cast<mp_size_t>(limbs_.size());
  }

  void long_times_power_of_two_less_one(Level exponent);
  void long_add(const Tally& other);
  void trim();

  std::vector<mp_limb_t> limbs_;  // The mantissa, unless it is empty.
  mp_limb_t word_;
  Level exponent_ = 0;
};

/// The visitor that counts solutions.
struct Counter {
  static Tally leaf(bool value) { return Tally(value); }

  static Tally prefix(LevelRun run, Tally below) {
    if (run.values == LevelRun::Values::any) {
      below.times_power_of_two(run.length());
    } else if (run.values == LevelRun::Values::some_one) {
      below.times_power_of_two_less_one(run.length());
    }
    return below;
  }

  static Tally merge(Tally lo, Tally hi) {
    lo.add(std::move(hi));
    return lo;
  }
};

}  // namespace chaindd::detail
