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

namespace chaindd::internal {

/// An entry of a hash table: a node's index, and above it a tag of bits from the node's hash, so
/// that most mismatches never load a node. The leaf is never entered.
enum class Slot : std::uint32_t {};
inline constexpr Slot empty_slot{0};

/// How many bits of a Slot hold the index.
class SlotFormat {
 public:
  SlotFormat() = default;
  explicit SlotFormat(std::size_t largest_index)
      : index_bits_(static_cast<std::uint32_t>(std::bit_ceil(largest_index + 1) - 1)) {}

  [[nodiscard]] Slot slot_for(std::uint64_t hash, NodeIndex index) const {
    return Slot{(static_cast<std::uint32_t>(hash) & tag_bits()) | number(index)};
  }
  [[nodiscard]] NodeIndex index_in(Slot slot) const {
    return NodeIndex{word_of(slot) & index_bits_};
  }
  [[nodiscard]] bool same_tag(Slot a, Slot b) const {
    return (word_of(a) ^ word_of(b)) <= index_bits_;
  }
  [[nodiscard]] std::uint32_t tag_bits() const { return ~index_bits_; }

  [[nodiscard]] bool is_wider_than(SlotFormat other) const {
    return index_bits_ > other.index_bits_;
  }
  /// The slot as a format with a wider index has it.
  [[nodiscard]] Slot converted(Slot slot, SlotFormat wider) const {
    return Slot{word_of(slot) & (wider.tag_bits() | index_bits_)};
  }

 private:
  std::uint32_t index_bits_ = 0;
};

/// Asks for a cache line as its only holder. For x86-64, compilers would ask for a shared copy.
inline void prefetch_to_write(const void* address) {
#ifdef __x86_64__
  asm("prefetchw %0" : : "m"(*static_cast<const char*>(address)));
#else
  __builtin_prefetch(address, 1);
#endif
}

/// Returns what the slot held. If that is nothing, it now holds `value`.
template <bool Shared>
Slot read_or_claim(Slot& slot, Slot value) {
  if constexpr (Shared) {
    const std::atomic_ref shared(slot);
    Slot held = shared.load(std::memory_order_acquire);
    if (held == empty_slot) {
      shared.compare_exchange_strong(held, value);
    }
    return held;
  } else {
    return slot != empty_slot ? slot : std::exchange(slot, value);
  }
}

/// Eight slots that fill from the left and are searched at once. Where `Shared`, several threads
/// may use a bucket together, and a node must be stored before its index is entered.
class Bucket {
 public:
  static constexpr std::size_t size = 8;

  /// The index for which `matches` holds, or else `fresh`, now entered, or if full, the leaf's.
  template <bool Shared, class Matches>
  [[gnu::always_inline]] NodeIndex find_or_enter(SlotFormat format, std::uint64_t hash,
                                                 NodeIndex fresh, Matches matches) {
    const Slot wanted = format.slot_for(hash, fresh);
    for (unsigned stops = empty_or_like(wanted, format); stops != 0; stops &= stops - 1) {
      const NodeIndex held = format.index_in(read_or_claim<Shared>(slots_[lowest(stops)], wanted));
      if (held == leaf_index) {
        return fresh;
      }
      if (matches(held)) {
        return held;
      }
    }
    return leaf_index;
  }

  /// A first look that loads no node. Returns the first slot with the same tag, or the last of a
  /// full bucket. Failing both, it enters `wanted` and returns the empty slot. For one thread it
  /// has no branch.
  template <bool Shared>
  [[gnu::always_inline]] Slot peek_or_enter(SlotFormat format, Slot wanted) {
    Slot* slot = &slots_[lowest(empty_or_like(wanted, format) | 1U << (size - 1))];
    if constexpr (Shared) {
      // Another thread may have taken the slot since it was seen empty.
      for (;; ++slot) {
        const Slot held = read_or_claim<true>(*slot, wanted);
        if (held == empty_slot || format.same_tag(held, wanted) || slot == &slots_.back()) {
          return held;
        }
      }
    }
    const Slot held = *slot;
    fill_if(held == empty_slot, *slot, wanted);
    return held;
  }

  /// For a node that is known to be absent. Returns whether there was room.
  template <bool Shared>
  [[gnu::always_inline]] bool enter(Slot slot) {
    unsigned empty = empty_or(~0U, 0);
    if constexpr (Shared) {
      while (empty != 0 && read_or_claim<true>(slots_[lowest(empty)], slot) != empty_slot) {
        empty &= empty - 1;
      }
    } else {
      fill_if(empty != 0, slots_[lowest(empty | 1U << (size - 1))], slot);
    }
    return empty != 0;
  }

  [[nodiscard]] std::array<Slot, size>& slots() { return slots_; }

 private:
  static unsigned lowest(unsigned bits) { return static_cast<unsigned>(__builtin_ctz(bits)); }

  static void fill_if(bool is_empty, Slot& slot, Slot value) {
    slot = Slot{word_of(slot) | only_if(is_empty, word_of(value))};
  }

  unsigned empty_or_like(Slot slot, SlotFormat format) {
    return empty_or(format.tag_bits(), word_of(slot) & format.tag_bits());
  }

  // A bit for each slot that is empty or has these bits. While other threads write, that is only a
  // hint, which read_or_claim() confirms. It misses nothing, since a slot changes once, from empty.
  unsigned empty_or(std::uint32_t mask, std::uint32_t bits) {
#ifdef __SSE2__
    const auto half = [&](const Slot* first) {
      // C++ has no atomic vector load, and the compiler might turn a plain one into two. A slot
      // that is filled between those would pass neither test.
      __m128i slots;
      asm("movdqu %1, %0" : "=x"(slots) : "m"(*reinterpret_cast<const __m128i_u*>(first)));
      const __m128i masked = _mm_and_si128(slots, _mm_set1_epi32(static_cast<int>(mask)));
      return static_cast<unsigned>(_mm_movemask_ps(_mm_castsi128_ps(
          _mm_or_si128(_mm_cmpeq_epi32(masked, _mm_set1_epi32(static_cast<int>(bits))),
                       _mm_cmpeq_epi32(slots, _mm_setzero_si128())))));
    };
    return half(slots_.data()) | half(slots_.data() + 4) << 4U;
#else
    unsigned found = 0;
    for (unsigned i = 0; i < size; ++i) {
      const std::uint32_t slot =
          word_of(std::atomic_ref(slots_[i]).load(std::memory_order_relaxed));
      found |= static_cast<unsigned>((slot == 0) | ((slot & mask) == bits)) << i;
    }
    return found;
#endif
  }

  std::array<Slot, size> slots_;
};

}  // namespace chaindd::internal
