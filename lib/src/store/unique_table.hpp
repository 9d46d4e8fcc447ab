#pragma once

#include <cstddef>
#include <span>

#include "base/tuning.hpp"
#include "store/node.hpp"
#include "store/slot_table.hpp"

namespace chaindd::internal {

/// Finds a node by its contents.
///
/// A node's first choice is a *near* bucket, picked by the index of its younger child and a few
/// bits of its hash. Operations visit children in about the order in which they are stored, so they
/// run along these buckets instead of missing the cache at each, and the buckets grow with the
/// nodes without rehashing. Only a node whose near bucket is full goes to the *far*, hashed, table.
class UniqueTable {
 public:
  static std::uint32_t near_position(const Node& node, std::uint64_t hash) {
    return number(node.younger_child()) / tuned::nodes_per_bucket +
           static_cast<std::uint32_t>(hash >> 32U) % tuned::near_window;
  }

  /// What a loop keeps in registers. Valid until the next call of make_room().
  struct View {
    [[nodiscard]] Bucket& near_bucket(const Node& node, std::uint64_t hash) const {
      return near[near_position(node, hash)];
    }

    Bucket* near = nullptr;
    SlotTable far;
  };

  UniqueTable(Budget& budget, ThreadPool& pool, std::size_t expected_nodes)
      : pool_(pool), near_(budget), far_(budget) {
    near_.reserve(near_buckets_for(expected_nodes));
  }

  [[nodiscard]] const View& view() const { return view_; }
  [[nodiscard]] std::size_t bytes() const { return near_.bytes() + far_.bytes(); }

  /// Prepares for `count` nodes after these, and returns up to how many nodes in all it is now
  /// prepared for. After an exception, it must be called again before the table is used.
  std::size_t make_room(std::span<const Node> nodes, std::size_t count);
  void count_far_entries(std::size_t count) { far_entries_ += count; }

  /// Gives the table up, and lends its memory until the next call.
  std::span<std::byte> lend(std::size_t bytes);

  /// The nodes have changed. The next make_room() enters them all again.
  void invalidate(std::size_t expected_nodes) noexcept;

 private:
  struct Entries;

  static std::size_t near_buckets_for(std::size_t nodes) {
    return nodes / tuned::nodes_per_bucket + tuned::near_window;
  }
  [[nodiscard]] std::size_t far_capacity() const { return far_.size() * 6; }

  void extend_near(std::size_t nodes);
  void widen_indices(SlotFormat wider);
  void grow_far(std::span<const Node> nodes, std::size_t entries);
  void refill(std::span<const Node> nodes);
  /// Returns how many are far. Those are entered only as far as they fit.
  [[nodiscard]] std::size_t enter_all(std::span<const Node> nodes) const;
  static void gather(std::span<const Node> nodes, std::size_t begin, std::size_t end,
                     Entries& entries);
  template <bool Shared>
  void enter_near(Entries& entries) const;

  ThreadPool& pool_;
  Buffer<Bucket> near_;
  Buffer<Bucket> far_;
  SlotFormat format_;
  View view_;
  std::size_t far_entries_ = 0;
  bool is_valid_ = false;
};

}  // namespace chaindd::internal
