#pragma once

#include <array>
#include <cstdint>

#include "base/buffer.hpp"
#include "store/cell.hpp"

namespace chaindd::detail {

/// Recent results of depth-first calls. It is small enough to stay in the processor's cache.
class Cache {
 public:
  using Key = std::array<std::uint32_t, 4>;

  struct Entry {
    Key key{};  // No real key is all zeros.
    Ref result = ref_false;
  };

  explicit Cache(Budget& budget) : entries_(budget, size, Entry{}) {}

  [[nodiscard]] Entry& place_of(const Key& key) const {
    return entries_[scale_hash(hash_words(key), size)];
  }

  void clear() noexcept { std::fill(entries_.begin(), entries_.end(), Entry{}); }

 private:
  static constexpr std::size_t size = 8192;

  Buffer<Entry> entries_;
};

}  // namespace chaindd::detail
