#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "base/thread_pool.hpp"
#include "store/node.hpp"

namespace chaindd::internal {

/// The set of nodes reachable from some roots, and where each lands when the gaps are closed.
///
/// A mark is first a byte, which can be set without being read, by any thread. It is then packed
/// into a bit, next to the count of earlier marks.
class Marks {
 public:
  static std::size_t bytes_for(std::size_t size) { return (size / width + 1) * (width + 8); }

  /// Starts with the leaf alone, among `size` nodes. `scratch` has bytes_for(size), aligned to 8.
  Marks(std::span<std::byte> scratch, std::size_t size, ThreadPool& pool);

  void add_root(Edge root) { flags_[number(root.node())] = 1; }

  /// Marks all that the roots reach. The calls below hold only afterwards.
  void spread(Nodes stored);

  [[nodiscard]] std::size_t count() const { return count_; }

  /// The marks before this index, which may be the size.
  [[nodiscard]] std::uint32_t count_below(std::size_t index) const {
    const Word word = words_[index / width];
    return word.marked_before + count_bits(word.bits & ((1U << (index % width)) - 1));
  }

  [[nodiscard]] Edge moved(Edge edge) const {
    return Edge::to(NodeIndex{count_below(number(edge.node()))})
        .complemented_if(edge.is_complemented());
  }

  /// Visits the marked indices upwards. `begin` is a multiple of 32, and so is `end` unless last.
  template <class Visit>
  void for_each(std::size_t begin, std::size_t end, Visit visit) const {
    for (std::size_t first = begin; first < end; first += width) {
      for (std::uint32_t bits = words_[first / width].bits; bits != 0; bits &= bits - 1) {
        visit(static_cast<NodeIndex>(first + std::countr_zero(bits)));
      }
    }
  }

 private:
  static constexpr std::size_t width = 32;

  struct Word {
    std::uint32_t bits;
    std::uint32_t marked_before;
  };

  // std::popcount is a library call on the x86-64 baseline.
  static constexpr std::uint32_t count_bits(std::uint32_t bits) {
    bits -= bits >> 1U & 0x55555555U;
    bits = (bits & 0x33333333U) + (bits >> 2U & 0x33333333U);
    return ((bits + (bits >> 4U)) & 0x0F0F0F0FU) * 0x01010101U >> 24U;
  }

  void spread_down(const Node* nodes, std::size_t begin, std::size_t end);

  ThreadPool& pool_;
  std::span<Word> words_;
  std::uint8_t* flags_;
  std::size_t count_ = 0;
};

}  // namespace chaindd::internal
