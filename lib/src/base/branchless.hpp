#pragma once

#include <cstdint>

// For conditions that a processor cannot predict, where a wrong guess costs more than the work.
namespace chaindd::detail {

/// `condition ? a : b` without a branch.
constexpr std::uint32_t choose(bool condition, std::uint32_t a, std::uint32_t b) {
  return b ^ ((a ^ b) & -static_cast<std::uint32_t>(condition));
}

/// Keeps the compiler from splitting one predictable condition into several unpredictable ones.
inline bool opaque(bool condition) {
  asm("" : "+r"(condition));
  return condition;
}

}  // namespace chaindd::detail
