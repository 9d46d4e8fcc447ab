#include "store/marks.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>

namespace chaindd::internal {
namespace {

using EightFlags [[gnu::may_alias]] = std::uint64_t;

// One bit for each of 32 flags. A flag that another thread is setting may or may not be seen.
std::uint32_t packed(std::uint8_t* flags) {
  std::uint32_t bits = 0;
  static_assert(std::endian::native == std::endian::little);
  for (unsigned i = 0; i < 32; i += 8) {
    const std::uint64_t eight =
        __atomic_load_n(reinterpret_cast<EightFlags*>(flags + i), __ATOMIC_RELAXED);
    bits |= static_cast<std::uint32_t>(eight * 0x0102040810204080ULL >> 56U) << i;
  }
  return bits;
}

}  // namespace

Marks::Marks(std::span<std::byte> scratch, std::size_t size, ThreadPool& pool)
    : pool_(pool),
      words_(reinterpret_cast<Word*>(scratch.data()), size / width + 1),
      flags_(reinterpret_cast<std::uint8_t*>(words_.data() + words_.size())) {
  pool.clear(scratch.first(bytes_for(size)));
  add_root(false_edge);
}

// Children precede parents, so one backward pass over the words begin..end-1 finds them all. A
// word's bits are the nodes whose children have been marked.
void Marks::spread_down(const Node* nodes, std::size_t begin, std::size_t end) {
  std::uint8_t* const flags = flags_;
  const auto mark = [flags](Edge edge) {
    std::atomic_ref(flags[number(edge.node())]).store(1, std::memory_order_relaxed);
  };
  for (std::size_t word = end; word-- > begin;) {
    const std::size_t first = word * width;
    std::uint32_t done = words_[word].bits;
    std::uint32_t open = packed(flags + first) & ~done;
    if (open == 0) {
      continue;
    }
    for (std::size_t line = 0; line < width; line += 4) {
      __builtin_prefetch(nodes + (first - std::min(first, 8 * width)) + line);
    }
    // The common case: the children lie in earlier words.
    Edge youngest = false_edge;
    for (std::uint32_t bits = open; bits != 0; bits &= bits - 1) {
      const Node& node = nodes[first + std::countr_zero(bits)];
      assert(nodes + number(node.younger_child()) < &node || node.is_filler());
      youngest = std::max({youngest, node.lo, node.hi});
      mark(node.lo);
      mark(node.hi);
    }
    done |= open;
    if (number(youngest.node()) >= first) {
      for (std::size_t index = number(youngest.node()) + 1; index-- > first;) {
        if (std::atomic_ref(flags[index]).load(std::memory_order_relaxed) != 0) {
          done |= 1U << (index - first);
          mark(nodes[index].lo);
          mark(nodes[index].hi);
        }
      }
    }
    words_[word].bits = done;
  }
}

// Threads go down together through windows of nodes, a share each. Nodes of one level lie side by
// side, so a second pass over the window, by one thread, finds little left to do.
void Marks::spread(Nodes stored) {
  const Node* const nodes = &stored[leaf_index];
  constexpr std::size_t share = 256;
  // Marks that change hands between two cores cost more than the second one gains.
  const bool is_split = pool_.size() > 2 && pool_.is_worth_splitting(words_.size());
  for (std::size_t end = words_.size(); end > 0;) {
    const std::size_t count = std::min(end, share * pool_.size());
    if (is_split) {
      pool_.for_ranges(count, share, true, [&](unsigned /*thread*/, size_t from, size_t to) {
        spread_down(nodes, end - to, end - from);
      });
    }
    spread_down(nodes, end - count, end);
    end -= count;
  }
  for (Word& word : words_) {
    word.marked_before = static_cast<std::uint32_t>(count_);
    count_ += count_bits(word.bits);
  }
}

}  // namespace chaindd::internal
