#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/numbers.hpp"

namespace chaindd::internal {

template <std::size_t N>
using Words = std::array<std::uint32_t, N>;

/// A key made of edges, levels and other 32-bit values.
template <class... T>
constexpr Words<sizeof...(T)> words(T... values) {
  return {word_of(values)...};
}

/// Words `i` and `i + 1` as one. A key of odd length ends with a single word.
template <class T, std::size_t N>
[[gnu::always_inline]] inline std::uint64_t word_pair(const std::array<T, N>& key, std::size_t i) {
  return word_of(key[i]) | (i + 1 < N ? std::uint64_t{word_of(key[i + 1])} << 32U : 0);
}

/// Hashes up to six words into the upper half of the result.
template <class T, std::size_t N>
std::uint64_t quick_hash(const std::array<T, N>& key) {
  constexpr std::array factors{0x9E3779B97F4A7C15ULL, 0xC2B2AE3D27D4EB4FULL, 0xA0761D6478BD642FULL};
  static_assert(N >= 1 && N <= 2 * factors.size());
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < N; i += 2) {
    hash += word_pair(key, i) * factors[i / 2];
  }
  return hash;
}

/// Both halves of this result are well mixed.
template <class T, std::size_t N>
std::uint64_t hash_words(const std::array<T, N>& key) {
  const std::uint64_t hash = quick_hash(key);
  return (hash ^ hash >> 32U) * 0xD6E8FEB86659FD93ULL;
}

/// Maps a hash onto 0..size-1, for any size up to 2^32.
constexpr std::size_t scale_hash(std::uint64_t hash, std::size_t size) {
  return (hash >> 32U) * size >> 32U;
}

/// Compares without the call to memcmp or the branches that == may compile to.
template <class T, std::size_t N>
bool same_words(const std::array<T, N>& a, const std::array<T, N>& b) {
  std::uint64_t difference = 0;
  for (std::size_t i = 0; i < N; i += 2) {
    difference |= word_pair(a, i) ^ word_pair(b, i);
  }
  return difference == 0;
}

}  // namespace chaindd::internal
