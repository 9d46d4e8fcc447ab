#pragma once

#include <chaindd/variable.hpp>
#include <cstddef>
#include <cstdint>

#include "base/hash.hpp"

namespace chaindd::detail {

/// An edge inside a manager: a cell's index times two, plus one if it negates. Cell 0 is the leaf,
/// so 0 is false and 1 is true in every kind; only complement-edge kinds negate other cells.
using Ref = std::uint32_t;

inline constexpr Ref ref_false = 0;
inline constexpr Ref ref_true = 1;

/// Keeps the top bit of a Ref free for apply to mark unfinished results.
inline constexpr std::size_t max_cells = std::size_t{1} << 30U;

constexpr std::uint32_t index_of(Ref ref) { return ref >> 1U; }
constexpr Ref negation_of(Ref ref) { return ref & 1U; }
constexpr Ref ref_to(std::size_t index) { return static_cast<Ref>(index << 1U); }

/// A stored node. The leaf's levels are the number of variables.
struct alignas(16) Cell {
  Ref lo;
  Ref hi;
  Level top;
  Level bottom;

  [[nodiscard]] std::array<std::uint32_t, 4> words() const { return {lo, hi, top, bottom}; }
  [[nodiscard]] std::uint64_t hash() const { return hash_words(words()); }
  [[nodiscard]] std::uint32_t younger_child() const { return index_of(lo > hi ? lo : hi); }

  [[gnu::always_inline]] friend bool operator==(const Cell& a, const Cell& b) {
    return same_words(a.words(), b.words());
  }
};

/// Fills places that a thread claimed and did not use. No kind has such a node.
inline constexpr Cell unused_cell{ref_false, ref_false, 0, 0};

}  // namespace chaindd::detail
