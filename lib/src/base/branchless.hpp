#pragma once

#include <cstdint>

// For conditions that a processor cannot predict, where a wrong guess costs more than the work.
namespace chaindd::detail {

/// Asks for a conditional move.
inline std::uint32_t choose(bool condition, std::uint32_t a, std::uint32_t b) {
  return __builtin_expect_with_probability(condition, true, 0.5) ? a : b;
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

}  // namespace chaindd::detail
