#pragma once

#include <span>

#include "base/buffer.hpp"
#include "base/hash.hpp"
#include "base/thread_pool.hpp"
#include "store/bucket.hpp"

namespace chaindd::internal {

inline void clear_buckets(std::span<Bucket> buckets, ThreadPool& pool) {
  pool.clear(std::as_writable_bytes(buckets));
}

/// An open-addressed hash table of buckets; see there. This is a view, cheap to copy into the
/// registers of a loop. The table must never fill up.
class SlotTable {
 public:
  SlotTable() = default;
  SlotTable(const Buffer<Bucket>& buckets, SlotFormat format)
      : buckets_(buckets.data()), count_(buckets.size()), format_(format) {}

  /// An empty table that stays at most half full with that many nodes.
  static SlotTable make(Buffer<Bucket>& buckets, std::size_t nodes, std::size_t largest_index,
                        ThreadPool& pool) {
    buckets.resize(2 * nodes / Bucket::size + 1);
    clear_buckets(buckets, pool);
    return {buckets, SlotFormat(largest_index)};
  }

  [[nodiscard]] SlotFormat format() const { return format_; }
  [[nodiscard]] Bucket& home(std::uint64_t hash) const {
    return buckets_[scale_hash(hash, count_)];
  }
  void prefetch(std::uint64_t hash) const { prefetch_to_write(&home(hash)); }

  /// The index of the node for which `matches` holds; if there is none, enters and returns `fresh`.
  template <bool Shared, class Matches>
  [[gnu::always_inline]] NodeIndex find_or_enter(std::uint64_t hash, NodeIndex fresh,
                                                 Matches matches) const {
    for (Bucket* bucket = &home(hash);; bucket = after(bucket)) {
      const NodeIndex index = bucket->find_or_enter<Shared>(format_, hash, fresh, matches);
      if (index != leaf_index) {
        return index;
      }
    }
  }

  /// Enters a node that is known to be absent.
  template <bool Shared>
  [[gnu::always_inline]] void enter(std::uint64_t hash, NodeIndex index) const {
    Bucket* bucket = &home(hash);
    while (!bucket->enter<Shared>(format_.slot_for(hash, index))) {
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

}  // namespace chaindd::internal
