#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace chaindd::detail {

/// Hashes up to four words. Both halves of the result are well mixed.
template <std::size_t N>
constexpr std::uint64_t hash_words(const std::array<std::uint32_t, N>& words) {
  static_assert(N >= 1 && N <= 4);
  std::uint64_t hash = words[0];
  if constexpr (N > 1) {
    hash |= std::uint64_t{words[1]} << 32U;
  }
  hash *= 0x9E3779B97F4A7C15ULL;
  if constexpr (N == 3) {
    hash += words[2] * 0xC2B2AE3D27D4EB4FULL;
  } else if constexpr (N == 4) {
    hash += (words[2] | std::uint64_t{words[3]} << 32U) * 0xC2B2AE3D27D4EB4FULL;
  }
  return (hash ^ hash >> 32U) * 0xD6E8FEB86659FD93ULL;
}

/// Maps a hash onto 0..size-1, for any size up to 2^32.
constexpr std::size_t scale_hash(std::uint64_t hash, std::size_t size) {
  return (hash >> 32U) * size >> 32U;
}

/// Compares without the call to memcmp or the branches that == may compile to.
template <std::size_t N>
constexpr bool same_words(const std::array<std::uint32_t, N>& a,
                          const std::array<std::uint32_t, N>& b) {
  std::uint32_t difference = 0;
  for (std::size_t i = 0; i < N; ++i) {
    difference |= a[i] ^ b[i];
  }
  return difference == 0;
}

}  // namespace chaindd::detail
