#include "store/unique_table.hpp"

#include <algorithm>
#include <array>

namespace chaindd::internal {
namespace {

constexpr std::size_t entries_per_range = 1024;
using tuned::prefetch_distance;

}  // namespace

struct UniqueTable::Entries {
  std::size_t count = 0;
  std::array<std::uint64_t, entries_per_range + prefetch_distance> hashes;
  std::array<NodeIndex, entries_per_range> indices;
  std::array<std::uint32_t, entries_per_range + prefetch_distance> positions;

  template <bool Shared>
  void enter_into(const SlotTable table) {
    std::fill_n(hashes.begin() + count, prefetch_distance, 0);
    for (std::size_t i = 0; i < prefetch_distance; ++i) {
      table.prefetch(hashes[i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      table.prefetch(hashes[i + prefetch_distance]);
      table.enter<Shared>(hashes[i], indices[i]);
    }
  }
};

std::size_t UniqueTable::make_room(std::span<const Node> nodes, std::size_t count) {
  const std::size_t limit = std::min(nodes.size() + count + tuned::nodes_cleared_ahead, max_nodes);
  const SlotFormat format(std::max<std::size_t>(limit, 1U << 20U));
  if (!is_valid_) {
    format_ = format;
    refill(nodes);
  } else if (format.is_wider_than(format_)) {
    widen_indices(format);
  }
  if (far_entries_ + count > far_capacity()) {
    grow_far(nodes, far_entries_ + count);
  }
  extend_near(limit);
  view_ = {near_.data(), SlotTable(far_, format_)};
  return std::min(limit, nodes.size() + far_capacity() - far_entries_);
}

std::span<std::byte> UniqueTable::lend(std::size_t bytes) {
  is_valid_ = false;
  near_.resize(bytes / sizeof(Bucket) + 1);
  return std::as_writable_bytes(std::span(near_));
}

void UniqueTable::invalidate(std::size_t expected_nodes) noexcept {
  is_valid_ = false;
  near_.shrink(near_buckets_for(expected_nodes));
  far_.shrink(expected_nodes / tuned::nodes_per_bucket + 1);
}

void UniqueTable::extend_near(std::size_t nodes) {
  if (const std::size_t old_size = near_.size(); old_size < near_buckets_for(nodes)) {
    near_.resize(near_buckets_for(nodes));
    clear_buckets(std::span(near_).subspan(old_size), pool_);
  }
}

void UniqueTable::widen_indices(SlotFormat wider) {
  const SlotFormat narrow = format_;
  for (const std::span<Bucket> buckets : {std::span(near_), std::span(far_)}) {
    const auto narrow_tags = [&](unsigned /*thread*/, std::size_t begin, std::size_t end) {
      for (Bucket& bucket : buckets.subspan(begin, end - begin)) {
        for (Slot& slot : bucket.slots()) {
          slot = narrow.converted(slot, wider);
        }
      }
    };
    pool_.for_ranges(buckets.size(), 4096, pool_.is_worth_splitting(buckets.size() / 16),
                     narrow_tags);
  }
  format_ = wider;
}

void UniqueTable::grow_far(std::span<const Node> nodes, std::size_t entries) {
  Buffer<Bucket> larger(far_.budget());
  larger.resize(entries / (entries < (1U << 18U) ? 2 : 3) + 1);
  clear_buckets(larger, pool_);
  const SlotTable table(larger, format_);
  const bool is_split = pool_.is_worth_splitting(far_entries_ / 8);
  const auto move_range = [&](unsigned /*thread*/, std::size_t begin, std::size_t end) {
    Entries moved;
    for (Bucket& bucket : std::span(far_).subspan(begin, end - begin)) {
      for (const Slot slot : bucket.slots()) {
        moved.indices[moved.count] = format_.index_in(slot);
        moved.count += slot != empty_slot ? 1 : 0;
      }
    }
    for (std::size_t i = 0; i < moved.count; ++i) {
      moved.hashes[i] = nodes[number(moved.indices[i])].hash();
    }
    is_split ? moved.enter_into<true>(table) : moved.enter_into<false>(table);
  };
  pool_.for_ranges(far_.size(), entries_per_range / Bucket::size, is_split, move_range);
  far_ = std::move(larger);
}

// How many nodes will be far is known only afterwards, so it may take a second try.
void UniqueTable::refill(std::span<const Node> nodes) {
  far_.resize(std::max<std::size_t>(far_.size(), tuned::near_window));
  while (!is_valid_) {
    near_.clear();
    extend_near(nodes.size());
    clear_buckets(far_, pool_);
    view_ = {near_.data(), SlotTable(far_, format_)};
    far_entries_ = enter_all(nodes);
    if (far_entries_ > far_capacity()) {
      far_.resize(far_entries_ / 3);
    } else {
      is_valid_ = true;
    }
  }
}

std::size_t UniqueTable::enter_all(std::span<const Node> nodes) const {
  // Threads take long stretches, since neighbouring nodes have neighbouring buckets.
  const bool is_split = pool_.is_worth_splitting(nodes.size() / 8);
  std::atomic<std::size_t> far_entries = 0;
  const auto enter_stretch = [&](unsigned /*thread*/, std::size_t first, std::size_t end) {
    for (std::size_t begin = first; begin < end; begin += entries_per_range) {
      Entries entries;
      gather(nodes, begin, std::min(begin + entries_per_range, end), entries);
      is_split ? enter_near<true>(entries) : enter_near<false>(entries);
      if ((far_entries += entries.count) <= far_capacity()) {
        is_split ? entries.enter_into<true>(view_.far) : entries.enter_into<false>(view_.far);
      }
    }
  };
  pool_.for_ranges(nodes.size(), 64 * entries_per_range, is_split, enter_stretch);
  return far_entries;
}

void UniqueTable::gather(std::span<const Node> nodes, std::size_t begin, std::size_t end,
                         Entries& entries) {
  std::size_t count = 0;
  for (std::size_t index = begin; index < end; ++index) {
    const Node& node = nodes[index];
    if (node.continues_run(static_cast<NodeIndex>(index)) || node.is_filler()) {
      continue;
    }
    const std::uint64_t hash = entries.hashes[count] = node.hash();
    entries.positions[count] = near_position(node, hash);
    entries.indices[count++] = static_cast<NodeIndex>(index);
  }
  entries.count = count;
}

// Leaves in `entries` those that found their bucket full.
template <bool Shared>
void UniqueTable::enter_near(Entries& entries) const {
  Bucket* const near = near_.data();
  const SlotFormat format = format_;
  const std::size_t count = entries.count;
  std::fill_n(entries.positions.begin() + count, prefetch_distance, entries.positions[0]);
  std::size_t far_count = 0;
  for (std::size_t i = 0; i < count; ++i) {
    prefetch_to_write(near + entries.positions[i + prefetch_distance]);
    const std::uint64_t hash = entries.hashes[far_count] = entries.hashes[i];
    const NodeIndex index = entries.indices[far_count] = entries.indices[i];
    far_count += near[entries.positions[i]].enter<Shared>(format.slot_for(hash, index)) ? 0 : 1;
  }
  entries.count = far_count;
}

}  // namespace chaindd::internal
