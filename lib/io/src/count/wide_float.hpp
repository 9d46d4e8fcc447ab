#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <utility>

namespace chaindd::io {

/// A number from 0 up, with 127 bits of mantissa and 64 of exponent. Sums of products of weights
/// neither overflow nor underflow in it, and unlike mpf_class it allocates nothing.
class WideFloat {
 public:
  WideFloat() = default;
  explicit WideFloat(int one) : mantissa_(one != 0 ? top_bit : 0), exponent_(1 - bits) {}

  explicit WideFloat(const mpq_class& value) {
    if (value != 0) {
      mpf_class scaled(value, 2 * bits);
      long size = 0;
      mpf_get_d_2exp(&size, scaled.get_mpf_t());
      exponent_ = size - bits;
      const mpz_class whole(shifted(std::move(scaled), -exponent_));
      mpz_export(&mantissa_, nullptr, 1, sizeof mantissa_, 0, 0, whole.get_mpz_t());
    }
  }

  [[nodiscard]] mpf_class value() const {
    mpz_class whole;
    mpz_import(whole.get_mpz_t(), 1, 1, sizeof mantissa_, 0, 0, &mantissa_);
    return shifted(mpf_class(whole, 2 * bits), exponent_);
  }

  friend WideFloat operator+(WideFloat a, WideFloat b) {
    if (a.mantissa_ == 0 || (b.mantissa_ != 0 && a.exponent_ < b.exponent_)) {
      std::swap(a, b);
    }
    if (b.mantissa_ != 0 && a.exponent_ - b.exponent_ < bits) {
      a.mantissa_ += b.mantissa_ >> (a.exponent_ - b.exponent_);
      const auto carry = static_cast<int>(a.mantissa_ >> bits);
      a.mantissa_ >>= carry;
      a.exponent_ += carry;
    }
    return a;
  }

  friend WideFloat operator*(WideFloat a, WideFloat b) {
    if (a.mantissa_ == 0 || b.mantissa_ == 0) {
      return {};
    }
    const auto high = [](Mantissa m) { return m >> 64U; };
    const auto low = [](Mantissa m) { return Mantissa{static_cast<std::uint64_t>(m)}; };
    const Mantissa x = a.mantissa_ << 1U;
    const Mantissa y = b.mantissa_ << 1U;
    a.mantissa_ = high(x) * high(y) + high(high(x) * low(y)) + high(low(x) * high(y));
    const auto carry = static_cast<int>(a.mantissa_ >> bits);
    a.mantissa_ >>= carry;
    a.exponent_ += b.exponent_ + bits - 1 + carry;
    return a;
  }

 private:
  __extension__ using Mantissa = unsigned __int128;
  static constexpr int bits = 127;
  static constexpr Mantissa top_bit = Mantissa{1} << (bits - 1U);

  static mpf_class shifted(mpf_class number, std::int64_t places) {
    return places < 0 ? number >>= -places : number <<= places;
  }

  Mantissa mantissa_ = 0;  // 0, or with top_bit set.
  std::int64_t exponent_ = 0;
};

/// A number of either sign, as the sum of its positive terms and that of its negative ones. Neither
/// sum cancels, so the two say how many digits of their difference are right.
struct SignedFloat {
  SignedFloat() = default;
  explicit SignedFloat(int one) : positive(one) {}
  explicit SignedFloat(const mpq_class& value) {
    (value < 0 ? negative : positive) = WideFloat(abs(value));
  }
  SignedFloat(WideFloat plus, WideFloat minus) : positive(plus), negative(minus) {}

  /// Nothing if so much cancels that fewer than 25 digits may be right.
  [[nodiscard]] std::optional<mpf_class> value() const {
    constexpr int spare_bits = 16;
    mpf_class difference = positive.value();
    difference -= negative.value();
    return abs(difference) >= (positive + negative).value() >> spare_bits
               ? std::optional(difference)
               : std::nullopt;
  }

  friend SignedFloat operator+(SignedFloat a, SignedFloat b) {
    return {a.positive + b.positive, a.negative + b.negative};
  }
  friend SignedFloat operator*(SignedFloat a, SignedFloat b) {
    return {a.positive * b.positive + a.negative * b.negative,
            a.positive * b.negative + a.negative * b.positive};
  }

  WideFloat positive;
  WideFloat negative;
};

}  // namespace chaindd::io
