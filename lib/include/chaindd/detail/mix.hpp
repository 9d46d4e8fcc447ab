#pragma once

#include <cstdint>

namespace chaindd::detail {

/// A hash with one more value in it. All bits of the result are fit for use as a table's index.
constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash + value + 1) * 0x9E3779B97F4A7C15ULL;
  return hash ^ hash >> 32U;
}

}  // namespace chaindd::detail
