#pragma once

#include <type_traits>

#include "base/numbers.hpp"

// For conditions that a processor cannot predict, where a wrong guess costs more than the work.
namespace chaindd::internal {

/// Asks for a conditional move.
template <class T>
[[gnu::always_inline]] inline T choose(bool condition, T a, std::type_identity_t<T> b) {
  const std::uint32_t if_true = word_of(a);
  const std::uint32_t if_false = word_of(b);
  return std::bit_cast<T>(__builtin_expect_with_probability(condition, true, 0.5) ? if_true
                                                                                  : if_false);
}

// The two below insist on one, since in the steps of apply g++ would rather branch.

/// `x < y ? a : b`
template <class T, class U>
[[gnu::always_inline]] inline T if_less(U x, U y, T a, std::type_identity_t<T> b) {
#ifdef __x86_64__
  std::uint32_t result = word_of(b);
  asm("cmp %2, %1; cmovb %3, %0"
      : "+r"(result)
      : "r"(word_of(x)), "ri"(word_of(y)), "r"(word_of(a))
      : "cc");
  return std::bit_cast<T>(result);
#else
  return choose(word_of(x) < word_of(y), a, b);
#endif
}

/// `x == y ? a : b`
template <class T, class U>
[[gnu::always_inline]] inline T if_equal(U x, U y, T a, std::type_identity_t<T> b) {
#ifdef __x86_64__
  std::uint32_t result = word_of(b);
  asm("cmp %2, %1; cmove %3, %0"
      : "+r"(result)
      : "r"(word_of(x)), "ri"(word_of(y)), "r"(word_of(a))
      : "cc");
  return std::bit_cast<T>(result);
#else
  return choose(x == y, a, b);
#endif
}

/// `value` or 0, in arithmetic that the compiler does not turn back into a branch.
inline std::uint32_t only_if(bool condition, std::uint32_t value) {
  return value & -static_cast<std::uint32_t>(condition);
}

/// Keeps the compiler from splitting one predictable condition into several unpredictable ones.
inline bool opaque(bool condition) {
  asm("" : "+r"(condition));
  return condition;
}

}  // namespace chaindd::internal
