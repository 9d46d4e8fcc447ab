#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/branchless.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace chaindd::detail {

/// How a 4-byte slot is divided. It holds the number, from 1, of a key that is stored elsewhere.
/// The bits above that hold part of the key's hash, so most mismatches never load a key.
struct SlotFormat {
  static SlotFormat for_numbers_up_to(std::size_t largest) {
    return {static_cast<std::uint32_t>(std::bit_ceil(largest + 1) - 1)};
  }

  [[nodiscard]] std::uint32_t tag_of(std::uint64_t hash) const {
    return static_cast<std::uint32_t>(hash) & ~number_mask;
  }

  std::uint32_t number_mask = 0;
};

/// Asks for a cache line as its only holder. For x86-64, compilers would ask for a shared copy.
inline void prefetch_to_write(const void* address) {
#ifdef __x86_64__
  asm("prefetchw %a0" : : "p"(address));
#else
  __builtin_prefetch(address, 1);
#endif
}

/// Returns what the slot held. If that is nothing, it now holds `value`.
template <bool Shared>
std::uint32_t read_or_claim(std::uint32_t& slot, std::uint32_t value) {
  if constexpr (Shared) {
    const std::atomic_ref shared(slot);
    std::uint32_t held = shared.load(std::memory_order_acquire);
    if (held == 0) {
      shared.compare_exchange_strong(held, value);
    }
    return held;
  } else {
    return slot != 0 ? slot : std::exchange(slot, value);
  }
}

/// Eight slots that fill from the left and are searched at once. Where `Shared`, several threads
/// may use a bucket together, and a key must be stored before its number is entered.
class Bucket {
 public:
  static constexpr std::size_t size = 8;

  /// The number for which `matches` holds, or else `fresh`, now entered, or else, if full, 0.
  template <bool Shared, class Matches>
  [[gnu::always_inline]] std::uint32_t find_or_enter(SlotFormat format, std::uint64_t hash,
                                                     std::uint32_t fresh, Matches matches) {
    const std::uint32_t tag = format.tag_of(hash);
    for (unsigned stops = empty_or(~format.number_mask, tag); stops != 0; stops &= stops - 1) {
      const std::uint32_t held =
          read_or_claim<Shared>(slots_[lowest(stops)], tag | fresh) & format.number_mask;
      if (held == 0) {
        return fresh;
      }
      if (matches(held)) {
        return held;
      }
    }
    return 0;
  }

  /// A first look that loads no key. Returns the first slot with this tag, or the last of a full
  /// bucket. Failing both, it enters `fresh` and returns 0. For one thread it has no branch.
  template <bool Shared>
  [[gnu::always_inline]] std::uint32_t peek_or_enter(SlotFormat format, std::uint32_t tag,
                                                     std::uint32_t fresh) {
    std::uint32_t* slot = &slots_[lowest(empty_or(~format.number_mask, tag) | 1U << (size - 1))];
    if constexpr (Shared) {
      // Another thread may have taken the slot since it was seen empty.
      for (;; ++slot) {
        const std::uint32_t held = read_or_claim<true>(*slot, tag | fresh);
        if (held == 0 || (held ^ tag) <= format.number_mask || slot == &slots_.back()) {
          return held;
        }
      }
    }
    const std::uint32_t held = *slot;
    *slot = held | only_if(held == 0, tag | fresh);
    return held;
  }

  /// For a key that is known to be absent. Returns whether there was room.
  template <bool Shared>
  [[gnu::always_inline]] bool enter(std::uint32_t slot) {
    unsigned empty = empty_or(~0U, 0);
    if constexpr (Shared) {
      while (empty != 0 && read_or_claim<true>(slots_[lowest(empty)], slot) != 0) {
        empty &= empty - 1;
      }
    } else {
      slots_[lowest(empty | 1U << (size - 1))] |= only_if(empty != 0, slot);
    }
    return empty != 0;
  }

  [[nodiscard]] std::array<std::uint32_t, size>& slots() { return slots_; }

 private:
  static unsigned lowest(unsigned bits) { return static_cast<unsigned>(__builtin_ctz(bits)); }

  // A bit for each slot that is empty or has these bits. Only a hint while other threads write.
  unsigned empty_or(std::uint32_t mask, std::uint32_t bits) {
#if defined(__SSE2__) && !defined(__SANITIZE_THREAD__)
    const auto half = [&](const std::uint32_t* first) {
      const __m128i slots = _mm_loadu_si128(reinterpret_cast<const __m128i*>(first));
      const __m128i masked = _mm_and_si128(slots, _mm_set1_epi32(static_cast<int>(mask)));
      return static_cast<unsigned>(_mm_movemask_ps(_mm_castsi128_ps(
          _mm_or_si128(_mm_cmpeq_epi32(masked, _mm_set1_epi32(static_cast<int>(bits))),
                       _mm_cmpeq_epi32(slots, _mm_setzero_si128())))));
    };
    return half(slots_.data()) | half(slots_.data() + 4) << 4U;
#else
    unsigned found = 0;
    for (unsigned i = 0; i < size; ++i) {
      const std::uint32_t slot = std::atomic_ref(slots_[i]).load(std::memory_order_relaxed);
      found |= static_cast<unsigned>((slot == 0) | ((slot & mask) == bits)) << i;
    }
    return found;
#endif
  }

  std::array<std::uint32_t, size> slots_;
};

}  // namespace chaindd::detail
