// bvec.h: arithmetic on vectors of functions.
#include <bit>

#include "buddy/package.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::buddy;

namespace {

using Bits = std::vector<Function>;

Bits bits_of(BVEC a) {
  Bits bits(a.bitnum);
  std::transform(a.bitvec, a.bitvec + a.bitnum, bits.begin(), function_of);
  return bits;
}

BVEC vector_of(const Bits& bits) {
  std::vector<BDD> numbers(bits.size());
  std::ranges::transform(bits, numbers.begin(), [](const Function& bit) { return number_of(bit); });
  return bits.empty() ? BVEC()
                      : bvec_addref({static_cast<int>(bits.size()), malloc_copy<BDD>(numbers)});
}

/// The vector of `bit(0)`, `bit(1)` and so on.
template <class Bit>
Bits tabulated(std::ptrdiff_t width, Bit bit) {
  Bits bits;
  for (int index = 0; index < width; ++index) {
    bits.push_back(bit(index));
  }
  return bits;
}

template <class Bit>
BVEC vector_with(int width, Bit bit) {
  return TRY(vector_of(tabulated(width, bit)));
}

/// For `work(bits of a, bits of b)`, which gives a vector. An empty operand gives an empty one.
template <class Work>
BVEC combined(BVEC a, BVEC b, Work work) {
  return a.bitnum == 0 || b.bitnum == 0 ? BVEC() : TRY(vector_of(work(bits_of(a), bits_of(b))));
}

Bits constant_bits(int width, int value) {
  return tabulated(width, [&](int bit) { return function_of((value >> std::min(bit, 31)) & 1); });
}

/// Towards the higher bits, or for negative places the lower.
Bits shifted(const Bits& a, long places, const Function& fill) {
  return tabulated(std::ssize(a), [&](int bit) {
    return bit >= places && bit - places < std::ssize(a) ? a[bit - places] : fill;
  });
}

Bits chosen(const Function& f, const Bits& a, const Bits& b) {
  require(a.size() == b.size(), BVEC_SIZE);
  return tabulated(std::ssize(a), [&](int bit) { return ite(f, a[bit], b[bit]); });
}

/// a + b or a - b, modulo the width.
Bits sum(const Bits& a, const Bits& b, bool subtracts = false) {
  require(a.size() == b.size(), BVEC_SIZE);
  Function carry = function_of(0);
  return tabulated(std::ssize(a), [&](int bit) {
    const Function differ = a[bit] ^ b[bit];
    Function digit = differ ^ carry;
    if (bit + 1 < std::ssize(a)) {
      carry = subtracts ? ite(differ, b[bit], carry) : ite(differ, carry, b[bit]);
    }
    return digit;
  });
}

Bits product(Bits a, const Bits& b, int width) {
  Bits total = constant_bits(width, 0);
  a.resize(width, function_of(0));
  for (int bit = 0; bit < std::ssize(b); ++bit) {
    total = b[bit].is_zero() ? total
                             : chosen(b[bit], sum(total, shifted(a, bit, function_of(0))), total);
  }
  return total;
}

Function is_less(const Bits& a, const Bits& b, bool or_equal) {
  require(a.size() == b.size(), BVEC_SIZE);
  Function so_far = function_of(or_equal ? 1 : 0);
  for (std::size_t bit = 0; bit < a.size(); ++bit) {
    so_far = ite(a[bit], b[bit] & so_far, b[bit] | so_far);
  }
  return so_far;
}

/// Long division. Dividing by 0 gives all ones, and leaves the dividend.
std::pair<BVEC, BVEC> divided(const Bits& a, Bits b) {
  require(!a.empty() && a.size() == b.size(), BVEC_SIZE);
  Bits quotient(a.size());
  b.push_back(function_of(0));
  Bits rest(b.size(), function_of(0));
  for (std::size_t bit = a.size(); bit-- > 0;) {
    rest = shifted(rest, 1, a[bit]);
    quotient[bit] = is_less(b, rest, true);
    rest = chosen(quotient[bit], sum(rest, b, true), rest);
  }
  rest.pop_back();
  return {vector_of(quotient), vector_of(rest)};
}

BVEC shifted_by_number(BVEC a, int places, int direction, BDD fill) {
  return value_or_zero([&] {
    require(places >= 0, BVEC_SHIFT);
    return vector_of(shifted(bits_of(a), long{direction} * places, function_of(fill)));
  });
}

BVEC shifted_by_vector(BVEC a, BVEC places, long direction, BDD fill) {
  return combined(a, places, [&](Bits bits, const Bits& digits) {
    for (int digit = 0; digit < std::ssize(digits); ++digit) {
      bits =
          chosen(digits[digit],
                 shifted(bits, direction * (1L << std::min(digit, 31)), function_of(fill)), bits);
    }
    return bits;
  });
}

BDD compared(BVEC a, BVEC b, bool or_equal) {
  return a.bitnum == 0 || b.bitnum == 0 ? 0 : TRY_BDD(is_less(bits_of(a), bits_of(b), or_equal));
}

/// `bit(index)` is the program's own code, and gives a BDD.
template <class Bit>
BVEC mapped(int width, bool have_one_width, Bit bit) {
  if (!have_one_width) {
    bdd_error(BVEC_SIZE);
    return {};
  }
  const BVEC result = bvec_false(width);
  for (int index = 0; index < result.bitnum; ++index) {
    result.bitvec[index] = bdd_addref(bit(index));
  }
  return result;
}

}  // namespace

BVEC bvec_false(int width) { return bvec_con(width, 0); }
BVEC bvec_true(int width) { return bvec_con(width, -1); }

// A program's static vectors may be made before bdd_init().
BVEC bvec_con(int width, int value) {
  BDD* const bits = width > 0 ? static_cast<BDD*>(std::malloc(sizeof(BDD) * width)) : nullptr;
  if (width > 0 && bits == nullptr) {
    bdd_error(BDD_MEMORY);
  }
  const BVEC a{bits != nullptr ? width : 0, bits};
  for (int bit = 0; bit < a.bitnum; ++bit, value >>= 1) {
    bits[bit] = value & 1;
  }
  return a;
}

BVEC bvec_var(int width, int first, int step) {
  return vector_with(width, [&](int bit) { return function_of_variable(first + bit * step); });
}
BVEC bvec_varvec(int width, int* variables) {
  return vector_with(width, [&](int bit) { return function_of_variable(variables[bit]); });
}

BVEC bvec_varfdd(int domain) {
  int* const variables = fdd_vars(domain);
  return variables != nullptr ? bvec_varvec(fdd_varnum(domain), variables) : BVEC();
}

BVEC bvec_copy(BVEC a) { return bvec_coerce(a.bitnum, a); }
BVEC bvec_coerce(int width, BVEC a) {
  return mapped(width, true, [&](int bit) { return bit < a.bitnum ? a.bitvec[bit] : 0; });
}

BVEC bvec_addref(BVEC a) {
  std::for_each_n(a.bitvec, a.bitnum, bdd_addref);
  return a;
}

BVEC bvec_delref(BVEC a) {
  std::for_each_n(a.bitvec, a.bitnum, bdd_delref);
  return a;
}

void bvec_free(BVEC a) { std::free(bvec_delref(a).bitvec); }
int bvec_isconst(BVEC a) {
  return std::all_of(a.bitvec, a.bitvec + a.bitnum, [](BDD bit) { return bit < 2; }) ? 1 : 0;
}

int bvec_val(BVEC a) {
  unsigned value = 0;
  for (int bit = a.bitnum; bit-- > 0;) {
    value = 2 * value + a.bitvec[bit];
  }
  return bvec_isconst(a) != 0 ? static_cast<int>(value) : 0;
}

BVEC bvec_map1(BVEC a, BDD (*map)(BDD)) {
  return mapped(a.bitnum, true, [&](int i) { return map(a.bitvec[i]); });
}
BVEC bvec_map2(BVEC a, BVEC b, BDD (*map)(BDD, BDD)) {
  return mapped(a.bitnum, a.bitnum == b.bitnum,
                [&](int i) { return map(a.bitvec[i], b.bitvec[i]); });
}
BVEC bvec_map3(BVEC a, BVEC b, BVEC c, BDD (*map)(BDD, BDD, BDD)) {
  return mapped(a.bitnum, a.bitnum == b.bitnum && b.bitnum == c.bitnum,
                [&](int i) { return map(a.bitvec[i], b.bitvec[i], c.bitvec[i]); });
}

BVEC bvec_ite(BDD f, BVEC a, BVEC b) {
  return TRY(vector_of(chosen(function_of(f), bits_of(a), bits_of(b))));
}
BVEC bvec_add(BVEC a, BVEC b) {
  return combined(a, b, [](const Bits& x, const Bits& y) { return sum(x, y); });
}
BVEC bvec_sub(BVEC a, BVEC b) {
  return combined(a, b, [](const Bits& x, const Bits& y) { return sum(x, y, true); });
}
BVEC bvec_mul(BVEC a, BVEC b) {
  return combined(a, b,
                  [&](const Bits& x, const Bits& y) { return product(x, y, a.bitnum + b.bitnum); });
}
BVEC bvec_mulfixed(BVEC a, int factor) {
  return TRY(vector_of(product(bits_of(a), constant_bits(a.bitnum, factor), a.bitnum)));
}

// As in BuDDy, this frees the vectors that it overwrites, and bvec_divfixed() does not.
int bvec_div(BVEC a, BVEC b, BVEC* quotient, BVEC* remainder) {
  return number_or_code([&] {
    const auto [whole, rest] = divided(bits_of(a), bits_of(b));
    bvec_free(std::exchange(*quotient, whole));
    bvec_free(std::exchange(*remainder, rest));
    return 0;
  });
}

int bvec_divfixed(BVEC a, int divisor, BVEC* quotient, BVEC* remainder) {
  return number_or_code([&] {
    require(divisor > 0, BVEC_DIVZERO);
    const bool fits = std::cmp_less_equal(std::bit_width(static_cast<unsigned>(divisor)), a.bitnum);
    std::tie(*quotient, *remainder) = fits ? divided(bits_of(a), constant_bits(a.bitnum, divisor))
                                           : std::pair(bvec_false(a.bitnum), bvec_copy(a));
    return 0;
  });
}

BVEC bvec_shl(BVEC a, BVEC places, BDD fill) { return shifted_by_vector(a, places, 1, fill); }
BVEC bvec_shr(BVEC a, BVEC places, BDD fill) { return shifted_by_vector(a, places, -1, fill); }
BVEC bvec_shlfixed(BVEC a, int places, BDD fill) { return shifted_by_number(a, places, 1, fill); }
BVEC bvec_shrfixed(BVEC a, int places, BDD fill) { return shifted_by_number(a, places, -1, fill); }

BDD bvec_lth(BVEC a, BVEC b) { return compared(a, b, false); }
BDD bvec_lte(BVEC a, BVEC b) { return compared(a, b, true); }
BDD bvec_gth(BVEC a, BVEC b) { return bdd_not(bvec_lte(a, b)); }
BDD bvec_gte(BVEC a, BVEC b) { return bdd_not(bvec_lth(a, b)); }
BDD bvec_neq(BVEC a, BVEC b) { return bdd_not(bvec_equ(a, b)); }

BDD bvec_equ(BVEC a, BVEC b) {
  return a.bitnum == 0 || b.bitnum == 0 ? 0 : function_or_false([&] {
    require(a.bitnum == b.bitnum, BVEC_SIZE);
    Function equal = function_of(1);
    for (int bit = 0; bit < a.bitnum; ++bit) {
      equal -= function_of(a.bitvec[bit]) ^ function_of(b.bitvec[bit]);
    }
    return equal;
  });
}

// The class bvec

bvec bvec::operator=(const bvec& other) {  // NOLINT(bugprone-unhandled-self-assignment)
  bvec_free(std::exchange(roots, bvec_copy(other.roots)));
  return *this;
}

void bvec::set(int bit, const bdd& f) {
  bdd_delref(std::exchange(roots.bitvec[bit], bdd_addref(f.id())));
}

bvec bvec_map1(const bvec& a, bdd (*map)(const bdd&)) {
  return bvec(mapped(a.bitnum(), true, [&](int i) { return map(a[i]).id(); }));
}
bvec bvec_map2(const bvec& a, const bvec& b, bdd (*map)(const bdd&, const bdd&)) {
  return bvec(
      mapped(a.bitnum(), a.bitnum() == b.bitnum(), [&](int i) { return map(a[i], b[i]).id(); }));
}
bvec bvec_map3(const bvec& a, const bvec& b, const bvec& c,
               bdd (*map)(const bdd&, const bdd&, const bdd&)) {
  return bvec(mapped(a.bitnum(), a.bitnum() == b.bitnum() && b.bitnum() == c.bitnum(),
                     [&](int i) { return map(a[i], b[i], c[i]).id(); }));
}
