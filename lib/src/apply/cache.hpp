#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "base/tuning.hpp"
#include "rules/step.hpp"

// The computed table: recent results, so that an operation need not repeat what it or earlier ones
// did. A new entry replaces whatever was in its slot. Depth-first calls use it throughout,
// level-by-level ones on some of their narrow levels.
namespace chaindd::internal {

class Cache {
 public:
  using Key = Words<4>;

  struct Entry {
    Key key{};  // No real key is all zeros.
    Edge result = false_edge;

    [[nodiscard]] bool holds(const Key& other) const { return same_words(key, other); }
  };

  template <class Op>
  static Key key_of(const Op& op, const Operands<Op::arity>& operands, Level level) {
    return words(operands[0], operands[Op::arity > 1 ? 1 : 0],
                 Op::arity > 2 ? word_of(operands.back()) : op.variant(), tagged(level, Op::tag));
  }

  /// Picks a few operands, always the same: a long descent soon meets one that it has met before.
  template <std::size_t N>
  static bool samples(const Operands<N>& operands) {
    return scale_hash(hash_words(operands), tuned::cached_step_interval) == 0;
  }

  explicit Cache(Budget& budget) : entries_(budget, tuned::first_cache, Entry{}) {}

  [[nodiscard]] Entry& entry_for(const Key& key) const {
    return entries_[scale_hash(quick_hash(key), entries_.size())];
  }
  void insert(const Key& key, Edge result) const { entry_for(key) = {key, result}; }

  void clear() noexcept { std::fill(entries_.begin(), entries_.end(), Entry{}); }

  /// Call it between operations. The cache grows only if large operations find each other's
  /// results, as those of an iteration do, and each growth needs far more proof than the last.
  void adapt(const Tuning& tuning) {
    const std::size_t size = entries_.size();
    if (wide_hits_ > size / tuned::first_cache * size / 4 && size < tuning.largest_cache &&
        entries_.budget().available() > tuned::room_for_cache * entries_.bytes()) {
      entries_.assign(4 * size, Entry{});
    }
  }
  void count_wide_hits(std::size_t hits) { wide_hits_ += hits; }

  /// A collection empties the cache, so this much garbage is worth keeping for its sake.
  [[nodiscard]] std::size_t garbage_worth_keeping() const {
    return entries_.size() > tuned::first_cache ? 4 * entries_.size() : 0;
  }

  void shrink() noexcept {
    entries_.shrink(tuned::first_cache);
    wide_hits_ = 0;
  }

 private:
  Buffer<Entry> entries_;
  std::size_t wide_hits_ = 0;
};

}  // namespace chaindd::internal
