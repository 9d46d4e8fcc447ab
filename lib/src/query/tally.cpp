#include "query/tally.hpp"

#include <algorithm>

namespace chaindd::detail {

void Tally::store_in(mpz_class& number) const {
  mpz_t mantissa;
  mpz_mul_2exp(number.get_mpz_t(), mpz_roinit_n(mantissa, data(), size()), exponent_);
}

void Tally::long_times_power_of_two_less_one(Level exponent) {
  const mp_size_t offset = exponent / GMP_NUMB_BITS;
  const mp_limb_t factor = mp_limb_t{1} << (exponent % GMP_NUMB_BITS);
  std::vector<mp_limb_t> product(offset + size() + 1);
  product.back() = mpn_mul_1(product.data() + offset, data(), size(), factor);
  mpn_sub(product.data(), product.data(), static_cast<mp_size_t>(product.size()), data(), size());
  limbs_ = std::move(product);
  trim();
}

void Tally::long_add(const Tally& other) {
  const Level shift = other.exponent_ - exponent_;
  const mp_size_t offset = shift / GMP_NUMB_BITS;
  const mp_size_t covered = offset + other.size();
  const mp_size_t length = std::max(size(), covered) + 1;
  const bool was_word = limbs_.empty();
  limbs_.resize(length);
  if (was_word) {
    limbs_.front() = word_;
  }
  const mp_limb_t factor = mp_limb_t{1} << (shift % GMP_NUMB_BITS);
  const mp_limb_t carry = mpn_addmul_1(limbs_.data() + offset, other.data(), other.size(), factor);
  mpn_add_1(limbs_.data() + covered, limbs_.data() + covered, length - covered, carry);
  trim();
}

void Tally::trim() {
  while (limbs_.back() == 0) {
    limbs_.pop_back();
  }
  const auto lowest = std::ranges::find_if(limbs_, [](mp_limb_t limb) { return limb != 0; });
  exponent_ += static_cast<Level>(lowest - limbs_.begin()) * GMP_NUMB_BITS;
  limbs_.erase(limbs_.begin(), lowest);
  if (limbs_.size() == 1) {
    word_ = limbs_.front();
    limbs_.clear();
  }
}

}  // namespace chaindd::detail
