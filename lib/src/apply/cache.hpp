#pragma once

#include <array>
#include <cstdint>

#include "base/buffer.hpp"
#include "rules/step.hpp"

namespace chaindd::detail {

/// Recent results, so that an operation need not repeat what earlier ones did. Depth-first calls
/// use it throughout, level-by-level ones on some of their narrow levels.
class Cache {
 public:
  using Key = std::array<std::uint32_t, 4>;

  struct Entry {
    Key key{};  // No real key is all zeros.
    Ref result = ref_false;
  };

  template <class Op>
  static Key key_of(const Op& op, const Operands<Op::arity>& operands, Level level) {
    return {operands[0], operands[1], Op::arity > 2 ? operands.back() : op.variant(),
            level << 3U | Op::tag};
  }

  explicit Cache(Budget& budget) : entries_(budget, first_size, Entry{}) {}

  [[nodiscard]] Entry& place_of(const Key& key) const {
    return entries_[scale_hash(quick_hash(key), entries_.size())];
  }

  void clear() noexcept { std::fill(entries_.begin(), entries_.end(), Entry{}); }

  /// Call it between operations. Only a cache that large operations profit from outgrows the
  /// processor's.
  void adapt() {
    if (wide_hits_ > entries_.size() / 4 && entries_.size() < largest_size &&
        entries_.budget().available() > 64 * entries_.bytes()) {
      entries_.assign(4 * entries_.size(), Entry{});
    }
  }
  void count_wide_hits(std::size_t hits) { wide_hits_ += hits; }

 private:
  static constexpr std::size_t first_size = 4096;
  static constexpr std::size_t largest_size = 65536;

  Buffer<Entry> entries_;
  std::size_t wide_hits_ = 0;
};

}  // namespace chaindd::detail
