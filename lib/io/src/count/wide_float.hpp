#pragma once

#include <gmpxx.h>

#include <cstdint>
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

}  // namespace chaindd::io
