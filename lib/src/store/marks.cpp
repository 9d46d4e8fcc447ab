#include "store/marks.hpp"

#include <algorithm>
#include <atomic>

namespace chaindd::detail {

Marks::Marks(Budget& budget, std::size_t size) : words_(budget, size / width + 1, Word{}) {
  add_root(ref_false);
}

// Children precede parents, so one backward pass over the words begin..end-1 finds them all.
template <class BitsAt>
void Marks::spread_down(const Cell* cells, std::size_t begin, std::size_t end, BitsAt bits_at) {
  const auto mark = [&](Ref ref) {
    const std::atomic_ref bits(bits_at(index_of(ref) / width));
    bits.store(bits.load(std::memory_order_relaxed) | bit_of(index_of(ref)),
               std::memory_order_relaxed);
  };
  for (std::size_t word = end; word-- > begin;) {
    // Children within the word show up in a further round.
    std::uint32_t done = 0;
    for (std::uint32_t open = bits_at(word); open != 0; open = bits_at(word) & ~done) {
      done |= open;
      for (; open != 0; open &= open - 1) {
        const Cell& cell = cells[word * width + std::countr_zero(open)];
        mark(cell.lo);
        mark(cell.hi);
      }
    }
  }
}

// The threads go down through windows of words together, each marking in a bitmap of its own. A
// thread takes over all marks in its share of the window, and follows its own to the window's end.
// Cells of one level lie side by side, so few children are in their parent's window.
void Marks::spread_shared(const Cell* cells, Team& team) {
  constexpr std::size_t share = 512;
  const unsigned members = std::min(team.size(), 8U);  // Bounds the bitmaps to a byte a cell.
  const std::size_t size = words_.size();
  Buffer<std::uint32_t> bitmaps(words_.budget(), members * size, 0);
  const auto gathered = [&](std::size_t word) {
    std::uint32_t bits = words_[word].bits;
    for (unsigned member = 0; member < members; ++member) {
      bits |= std::atomic_ref(bitmaps[member * size + word]).load(std::memory_order_relaxed);
    }
    return bits;
  };
  for (std::size_t end = size; end > 0;) {
    const std::size_t begin = end - std::min(end, members * share);
    team.run(members, [&](unsigned member) {
      std::uint32_t* const own = bitmaps.data() + member * size;
      const std::size_t share_end = std::min(end, begin + (member + 1) * share);
      for (std::size_t word = begin + member * share; word < share_end; ++word) {
        std::atomic_ref(own[word]).store(gathered(word), std::memory_order_relaxed);
      }
      spread_down(cells, begin, share_end,
                  [own](std::size_t word) -> std::uint32_t& { return own[word]; });
    });
    end = begin;
  }
  team.for_ranges(size, 4096, true, [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
    for (std::size_t word = begin; word < end; ++word) {
      words_[word].bits = gathered(word);
    }
  });
}

void Marks::spread(const Cell* cells, Team& team) {
  if (team.shares(words_.size() / 4)) {
    spread_shared(cells, team);
  } else {
    spread_down(
        cells, 0, words_.size(), [words = words_.data()](std::size_t word) -> auto& {
          return words[word].bits;
        });
  }
  for (Word& word : words_) {
    word.marked_before = static_cast<std::uint32_t>(count_);
    count_ += count_bits(word.bits);
  }
}

}  // namespace chaindd::detail
