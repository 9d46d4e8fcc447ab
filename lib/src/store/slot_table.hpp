#pragma once

#include <span>

#include "base/buffer.hpp"
#include "base/hash.hpp"
#include "base/team.hpp"
#include "store/bucket.hpp"

namespace chaindd::detail {

inline void clear_buckets(std::span<Bucket> buckets, Team& team) {
  team.clear(std::as_writable_bytes(buckets));
}

/// An open-addressed hash table of buckets; see there. This is a view, cheap to copy into the
/// registers of a loop. The table must never fill up.
class SlotTable {
 public:
  SlotTable() = default;
  SlotTable(const Buffer<Bucket>& buckets, SlotFormat format)
      : buckets_(buckets.data()), count_(buckets.size()), format_(format) {}

  /// An empty table that stays at most half full with that many keys.
  static SlotTable make(Buffer<Bucket>& buckets, std::size_t keys, std::size_t largest_number,
                        Team& team) {
    buckets.resize(2 * keys / Bucket::size + 1);
    clear_buckets(buckets, team);
    return {buckets, SlotFormat::for_numbers_up_to(largest_number)};
  }

  [[nodiscard]] SlotFormat format() const { return format_; }
  [[nodiscard]] Bucket& home(std::uint64_t hash) const {
    return buckets_[scale_hash(hash, count_)];
  }
  void prefetch(std::uint64_t hash) const { prefetch_to_write(&home(hash)); }

  /// The number of the key for which `matches` holds; if there is none, enters and returns `fresh`.
  template <bool Shared, class Matches>
  [[gnu::always_inline]] std::uint32_t find_or_enter(std::uint64_t hash, std::uint32_t fresh,
                                                     Matches matches) const {
    for (Bucket* bucket = &home(hash);; bucket = after(bucket)) {
      if (const auto number = bucket->find_or_enter<Shared>(format_, hash, fresh, matches)) {
        return number;
      }
    }
  }

  /// Enters a number whose key is known to be absent.
  template <bool Shared>
  [[gnu::always_inline]] void enter(std::uint64_t hash, std::uint32_t number) const {
    Bucket* bucket = &home(hash);
    while (!bucket->enter<Shared>(format_.tag_of(hash) | number)) {
      bucket = after(bucket);
    }
  }

 private:
  [[nodiscard]] Bucket* after(Bucket* bucket) const {
    return bucket + 1 == buckets_ + count_ ? buckets_ : bucket + 1;
  }

  Bucket* buckets_ = nullptr;
  std::size_t count_ = 0;
  SlotFormat format_;
};

}  // namespace chaindd::detail
