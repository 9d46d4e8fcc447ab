#pragma once

#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "base/branchless.hpp"
#include "base/buffer.hpp"
#include "base/hash.hpp"
#include "base/team.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace chaindd::detail {

/// An open-addressed table of the numbers, from 1, of keys that are stored elsewhere. The bits that
/// a number leaves free in its 4-byte slot hold hash bits, so most mismatches never load a key.
/// This is a view: cheap to copy into the registers of a loop. The table must never fill up.
class SlotTable {
 public:
  static constexpr std::size_t bucket_size = 8;

  SlotTable() = default;

  /// Empties `slots` and views them as a table for numbers up to `largest`.
  SlotTable(Buffer<std::uint32_t>& slots, std::size_t largest, Team& team)
      : slots_(slots.data()),
        buckets_(slots.size() / bucket_size),
        number_mask_(static_cast<std::uint32_t>(std::bit_ceil(largest + 1) - 1)) {
    const auto clear = [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
      std::memset(slots_ + begin, 0, (end - begin) * sizeof(std::uint32_t));
    };
    if (team.shares(slots.size() / 64)) {
      team.for_ranges(slots.size(), 1U << 15U, true, clear);
    } else {
      clear(0, 0, slots.size());
    }
  }

  [[nodiscard]] std::size_t largest_number() const { return number_mask_; }

  void prefetch(std::uint64_t hash) const { __builtin_prefetch(home(hash), 1); }

  /// The number whose key is worth prefetching, or 0.
  [[nodiscard]] std::uint32_t likely_number(std::uint64_t hash) const {
    const std::atomic_ref slot(first_stop(home(hash), tag_of(hash)));
    return slot.load(std::memory_order_relaxed) & number_mask_;
  }

  /// The number of the key for which `matches` holds; if there is none, enters and returns `fresh`.
  /// When `Shared`, threads may do this at once, and the key of `fresh` must already be stored.
  template <bool Shared, class Matches>
  [[gnu::always_inline]] std::uint32_t find_or_enter(std::uint64_t hash, std::uint32_t fresh,
                                                     Matches matches) const {
    const std::uint32_t tag = tag_of(hash);
    for (std::uint32_t* bucket = home(hash);; bucket = after(bucket)) {
      for (unsigned stops = stops_in(bucket, tag); stops != 0; stops &= stops - 1) {
        const std::uint32_t slot = read_or_claim<Shared>(bucket[lowest(stops)], tag | fresh);
        if (slot == 0) {
          return fresh;
        }
        if (matches(slot & number_mask_)) {
          return slot & number_mask_;
        }
      }
    }
  }

  /// The same for one thread, without a branch on whether the key is new. That is faster in a loop
  /// over prefetched keys. `matches` must accept the number 0, and may return anything for it.
  template <class Matches>
  [[gnu::always_inline]] std::uint32_t find_or_enter_evenly(std::uint64_t hash, std::uint32_t fresh,
                                                            Matches matches) const {
    const std::uint32_t tag = tag_of(hash);
    std::uint32_t& slot = first_stop(home(hash), tag);
    const std::uint32_t found = slot & number_mask_;
    if (opaque((found != 0) & !matches(found))) [[unlikely]] {
      return find_or_enter<false>(hash, fresh, matches);
    }
    const std::uint32_t number = choose(found != 0, found, fresh);
    slot = tag | number;
    return number;
  }

  /// Enters a number whose key is known to be absent.
  template <bool Shared>
  void enter(std::uint64_t hash, std::uint32_t number) const {
    for (std::uint32_t* bucket = home(hash);; bucket = after(bucket)) {
      for (unsigned empty = slots_where(bucket, ~0U, 0); empty != 0; empty &= empty - 1) {
        if (read_or_claim<Shared>(bucket[lowest(empty)], tag_of(hash) | number) == 0) {
          return;
        }
      }
    }
  }

 private:
  static unsigned lowest(unsigned bits) { return static_cast<unsigned>(__builtin_ctz(bits)); }

  // Returns what the slot held. If that is nothing, it now holds `value`.
  template <bool Shared>
  static std::uint32_t read_or_claim(std::uint32_t& slot, std::uint32_t value) {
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

  // A bit for each slot that is empty or has these bits. Only a hint while other threads write.
  static unsigned slots_where(std::uint32_t* bucket, std::uint32_t mask, std::uint32_t bits) {
#if defined(__SSE2__) && !defined(__SANITIZE_THREAD__)
    const auto half = [&](const std::uint32_t* first) {
      const __m128i slots = _mm_loadu_si128(reinterpret_cast<const __m128i*>(first));
      const __m128i masked = _mm_and_si128(slots, _mm_set1_epi32(static_cast<int>(mask)));
      return static_cast<unsigned>(_mm_movemask_ps(_mm_castsi128_ps(
          _mm_or_si128(_mm_cmpeq_epi32(masked, _mm_set1_epi32(static_cast<int>(bits))),
                       _mm_cmpeq_epi32(slots, _mm_setzero_si128())))));
    };
    return half(bucket) | half(bucket + 4) << 4U;
#else
    unsigned found = 0;
    for (unsigned i = 0; i < bucket_size; ++i) {
      const std::uint32_t slot = std::atomic_ref(bucket[i]).load(std::memory_order_relaxed);
      found |= static_cast<unsigned>((slot == 0) | ((slot & mask) == bits)) << i;
    }
    return found;
#endif
  }

  [[nodiscard]] unsigned stops_in(std::uint32_t* bucket, std::uint32_t tag) const {
    return slots_where(bucket, ~number_mask_, tag);
  }
  [[nodiscard]] std::uint32_t& first_stop(std::uint32_t* bucket, std::uint32_t tag) const {
    return bucket[lowest(stops_in(bucket, tag) | 1U << (bucket_size - 1))];
  }
  [[nodiscard]] std::uint32_t tag_of(std::uint64_t hash) const {
    return static_cast<std::uint32_t>(hash) & ~number_mask_;
  }
  [[nodiscard]] std::uint32_t* home(std::uint64_t hash) const {
    return slots_ + scale_hash(hash, buckets_) * bucket_size;
  }
  [[nodiscard]] std::uint32_t* after(std::uint32_t* bucket) const {
    bucket += bucket_size;
    return bucket == slots_ + buckets_ * bucket_size ? slots_ : bucket;
  }

  std::uint32_t* slots_ = nullptr;
  std::size_t buckets_ = 0;
  std::uint32_t number_mask_ = 0;
};

}  // namespace chaindd::detail
