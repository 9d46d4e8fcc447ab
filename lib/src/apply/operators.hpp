#pragma once

#include "rules/step.hpp"

// An operator is its terminal cases. It has:
//   settle(operands, from)   the result if the Refs alone tell it. Otherwise `unsettled`, plus 1 if
//                            the result is the negation of what the normalised operands give.
//   copy(ref)                operands whose result is `ref`
//   absorbing                a bit for each operand that makes the result 0 by being 0
//   decisive                 a bit for each operand that settles the result by being 1
//   given_true(operands, i)  that result, for zero-suppressed kinds, where no Ref always means 1
namespace chaindd::detail {

inline constexpr Ref unsettled = 1U << 31U;

constexpr bool is_settled(Ref outcome) { return outcome < unsettled; }

/// A range of levels that an operator treats alike.
struct Zone {
  Level last = max_variables;
  bool quantified = false;
};

template <std::size_t Arity, unsigned Tag>
struct PlainOperator {
  static constexpr std::size_t arity = Arity;
  static constexpr unsigned tag = Tag;  // Tells the operators apart in the cache.
  static constexpr bool quantifies = false;
  static constexpr Zone zone(Level /*level*/) { return {}; }
  static constexpr std::uint32_t variant() { return 0; }
};

inline void sort_pair(Operands<2>& x) {
  const Ref smaller = choose(x[0] < x[1], x[0], x[1]);
  x = {smaller, x[0] ^ x[1] ^ smaller};
}

template <class Rules>
constexpr bool always_true(Ref ref) {
  return !Rules::zero_suppressed && ref == ref_true;
}

template <class Rules>
constexpr bool opposite(Ref f, Ref g) {
  return Rules::complement_edges && (f ^ g) == 1;
}

template <class Rules>
struct And : PlainOperator<2, 1> {
  static constexpr unsigned absorbing = 0b11;
  static constexpr unsigned decisive = 0b11;

  static Ref settle(Operands<2>& x, Level /*from*/) {
    sort_pair(x);
    const auto [f, g] = x;
    return choose((f == ref_false) | opposite<Rules>(f, g), ref_false,
                  choose(always_true<Rules>(f) | (f == g), g, unsettled));
  }
  static Operands<2> copy(Ref ref) { return {ref, ref}; }
  static Ref given_true(const Operands<2>& x, std::size_t i) { return x[1 - i]; }
};

template <class Rules>
struct Or : PlainOperator<2, 2> {
  static constexpr unsigned absorbing = 0;
  static constexpr unsigned decisive = 0b11;

  static Ref settle(Operands<2>& x, Level /*from*/) {
    sort_pair(x);
    const auto [f, g] = x;
    return choose(always_true<Rules>(f) | opposite<Rules>(f, g), ref_true,
                  choose((f == ref_false) | (f == g), g, unsettled));
  }
  static Operands<2> copy(Ref ref) { return {ref_false, ref}; }
  static Ref given_true(const Operands<2>& x, std::size_t i) { return x[i]; }
};

template <class Rules>
struct Xor : PlainOperator<2, 3> {
  static constexpr unsigned absorbing = 0;
  static constexpr unsigned decisive = 0;

  static Ref settle(Operands<2>& x, Level /*from*/) {
    Ref flip = 0;
    if constexpr (Rules::complement_edges) {
      flip = negation_of(x[0] ^ x[1]);
      x = {x[0] & ~1U, x[1] & ~1U};
    }
    sort_pair(x);
    const auto [f, g] = x;
    return choose(f == g, ref_false, choose(f == ref_false, g, unsettled)) ^ flip;
  }
  static Operands<2> copy(Ref ref) { return {ref_false, ref}; }
  static Ref given_true(const Operands<2>& /*x*/, std::size_t /*i*/) { return unsettled; }
};

/// `f & ~g`, for kinds without complement edges.
template <class Rules>
struct Diff : PlainOperator<2, 4> {
  static constexpr unsigned absorbing = 0b01;
  static constexpr unsigned decisive = 0b10;

  static Ref settle(Operands<2>& x, Level /*from*/) {
    const auto [f, g] = x;
    return choose((f == ref_false) | (f == g) | always_true<Rules>(g), ref_false,
                  choose(g == ref_false, f, unsettled));
  }
  static Operands<2> copy(Ref ref) { return {ref, ref_false}; }
  static Ref given_true(const Operands<2>& /*x*/, std::size_t /*i*/) { return ref_false; }
};

template <class Rules>
struct Ite : PlainOperator<3, 5> {
  static constexpr unsigned absorbing = 0;
  static constexpr unsigned decisive = 0b001;

  static Ref settle(Operands<3>& x, Level /*from*/) {
    auto [f, g, h] = x;
    if (Rules::complement_edges && negation_of(f) != 0) {
      f ^= 1U;
      std::swap(g, h);
    }
    if (f == ref_false || g == h) {
      return h;
    }
    if (always_true<Rules>(f)) {
      return g;
    }
    h = choose(f == h, ref_false, choose(opposite<Rules>(f, h), ref_true, h));
    if constexpr (!Rules::zero_suppressed) {
      g = choose(f == g, ref_true, choose(opposite<Rules>(f, g), ref_false, g));
    }
    const Ref flip = Rules::complement_edges ? negation_of(h) : 0;
    g ^= flip;
    h ^= flip;
    x = {f, g, h};
    const bool is_f = (h == ref_false) & (always_true<Rules>(g) | (f == g));
    return choose(g == h, g, choose(is_f, f, unsettled)) ^ flip;
  }
  static Operands<3> copy(Ref ref) { return {ref_false, ref_false, ref}; }
  static Ref given_true(const Operands<3>& x, std::size_t /*i*/) { return x[1]; }
};

}  // namespace chaindd::detail
