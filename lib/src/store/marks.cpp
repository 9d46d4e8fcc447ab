#include "store/marks.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>

namespace chaindd::detail {
namespace {

// One bit for each of 32 flags. A flag that another thread is setting may or may not be seen.
std::uint32_t packed(std::uint8_t* flags) {
  std::uint32_t bits = 0;
#ifdef __SANITIZE_THREAD__
  for (unsigned i = 0; i < 32; ++i) {
    bits |= std::uint32_t{std::atomic_ref(flags[i]).load(std::memory_order_relaxed)} << i;
  }
#else
  static_assert(std::endian::native == std::endian::little);
  for (unsigned i = 0; i < 32; i += 8) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, flags + i, sizeof eight);
    bits |= static_cast<std::uint32_t>(eight * 0x0102040810204080ULL >> 56U) << i;
  }
#endif
  return bits;
}

}  // namespace

Marks::Marks(std::span<std::byte> scratch, std::size_t size, Team& team)
    : team_(team),
      words_(reinterpret_cast<Word*>(scratch.data()), size / width + 1),
      flags_(reinterpret_cast<std::uint8_t*>(words_.data() + words_.size())) {
  team.clear(scratch.first(bytes_for(size)));
  add_root(ref_false);
}

// Children precede parents, so one backward pass over the words begin..end-1 finds them all. A
// word's bits are the cells whose children have been marked.
void Marks::spread_down(const Cell* cells, std::size_t begin, std::size_t end) {
  std::uint8_t* const flags = flags_;
  const auto mark = [flags](Ref ref) {
    std::atomic_ref(flags[index_of(ref)]).store(1, std::memory_order_relaxed);
  };
  for (std::size_t word = end; word-- > begin;) {
    const std::size_t first = word * width;
    std::uint32_t done = words_[word].bits;
    std::uint32_t open = packed(flags + first) & ~done;
    if (open == 0) {
      continue;
    }
    for (std::size_t line = 0; line < width; line += 4) {
      __builtin_prefetch(cells + (first - std::min(first, 8 * width)) + line);
    }
    // The common case: the children lie in earlier words.
    Ref youngest = 0;
    for (std::uint32_t bits = open; bits != 0; bits &= bits - 1) {
      const Cell& cell = cells[first + std::countr_zero(bits)];
      youngest = std::max({youngest, cell.lo, cell.hi});
      mark(cell.lo);
      mark(cell.hi);
    }
    done |= open;
    if (index_of(youngest) >= first) {
      for (std::size_t index = index_of(youngest) + 1; index-- > first;) {
        if (std::atomic_ref(flags[index]).load(std::memory_order_relaxed) != 0) {
          done |= 1U << (index - first);
          mark(cells[index].lo);
          mark(cells[index].hi);
        }
      }
    }
    words_[word].bits = done;
  }
}

// Threads go down together through windows of cells, a share each. Cells of one level lie side by
// side, so a second pass over the window, by one thread, finds little left to do.
void Marks::spread(const Cell* cells) {
  constexpr std::size_t share = 256;
  // Marks that change hands between two cores cost more than the second one gains.
  const bool shared = team_.size() > 2 && team_.shares(words_.size());
  for (std::size_t end = words_.size(); end > 0;) {
    const std::size_t count = std::min(end, share * team_.size());
    if (shared) {
      team_.for_ranges(count, share, true, [&](unsigned /*member*/, size_t from, size_t to) {
        spread_down(cells, end - to, end - from);
      });
    }
    spread_down(cells, end - count, end);
    end -= count;
  }
  for (Word& word : words_) {
    word.marked_before = static_cast<std::uint32_t>(count_);
    count_ += count_bits(word.bits);
  }
}

}  // namespace chaindd::detail
