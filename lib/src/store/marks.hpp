#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>

#include "base/buffer.hpp"
#include "base/team.hpp"
#include "store/cell.hpp"

namespace chaindd::detail {

/// The set of cells reachable from some roots, and where each lands when the gaps are closed.
class Marks {
 public:
  /// Starts with the leaf alone, among `size` cells.
  Marks(Budget& budget, std::size_t size);

  void add_root(Ref root) { words_[index_of(root) / width].bits |= bit_of(index_of(root)); }

  /// Marks all that the roots reach. The calls below hold only afterwards.
  void spread(const Cell* cells, Team& team);

  [[nodiscard]] std::size_t count() const { return count_; }

  [[nodiscard]] std::uint32_t count_below(std::size_t index) const {
    const Word word = words_[index / width];
    return word.marked_before + count_bits(word.bits & (bit_of(index) - 1));
  }

  [[nodiscard]] Ref moved(Ref ref) const {
    return ref_to(count_below(index_of(ref))) | negation_of(ref);
  }

  /// Visits the marked indices upwards. `begin` is a multiple of 32; so is `end`, or it is the
  /// size.
  template <class Visit>
  void for_each(std::size_t begin, std::size_t end, Visit visit) const {
    for (std::size_t first = begin; first < end; first += width) {
      for (std::uint32_t bits = words_[first / width].bits; bits != 0; bits &= bits - 1) {
        visit(first + std::countr_zero(bits));
      }
    }
  }

 private:
  static constexpr std::size_t width = 32;

  struct Word {
    std::uint32_t bits;
    std::uint32_t marked_before;
  };

  static constexpr std::uint32_t bit_of(std::size_t index) { return 1U << (index % width); }

  // std::popcount is a library call on the x86-64 baseline.
  static constexpr std::uint32_t count_bits(std::uint32_t bits) {
    bits -= bits >> 1U & 0x55555555U;
    bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
    return ((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U;
  }

  template <class BitsAt>
  static void spread_down(const Cell* cells, std::size_t begin, std::size_t end, BitsAt bits_at);
  void spread_shared(const Cell* cells, Team& team);

  Buffer<Word> words_;
  std::size_t count_ = 0;
};

}  // namespace chaindd::detail
