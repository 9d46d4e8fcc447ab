#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace chaindd::detail {

inline std::uint64_t two_words(const std::uint32_t* words) {
  return words[0] | std::uint64_t{words[1]} << 32U;
}

/// Hashes up to four words into the upper half of the result.
template <std::size_t N>
std::uint64_t quick_hash(const std::array<std::uint32_t, N>& words) {
  static_assert(N >= 1 && N <= 4);
  std::uint64_t hash = (N > 1 ? two_words(words.data()) : words[0]) * 0x9E3779B97F4A7C15ULL;
  if constexpr (N == 3) {
    hash += words[2] * 0xC2B2AE3D27D4EB4FULL;
  } else if constexpr (N == 4) {
    hash += two_words(&words[2]) * 0xC2B2AE3D27D4EB4FULL;
  }
  return hash;
}

/// Both halves of this result are well mixed.
template <std::size_t N>
std::uint64_t hash_words(const std::array<std::uint32_t, N>& words) {
  const std::uint64_t hash = quick_hash(words);
  return (hash ^ hash >> 32U) * 0xD6E8FEB86659FD93ULL;
}

/// Maps a hash onto 0..size-1, for any size up to 2^32.
constexpr std::size_t scale_hash(std::uint64_t hash, std::size_t size) {
  return (hash >> 32U) * size >> 32U;
}

/// Compares without the call to memcmp or the branches that == may compile to.
template <std::size_t N>
bool same_words(const std::array<std::uint32_t, N>& a, const std::array<std::uint32_t, N>& b) {
  std::uint64_t difference = N % 2 == 1 ? a[N - 1] ^ b[N - 1] : 0;
  for (std::size_t i = 0; i + 1 < N; i += 2) {
    difference |= two_words(&a[i]) ^ two_words(&b[i]);
  }
  return difference == 0;
}

}  // namespace chaindd::detail
