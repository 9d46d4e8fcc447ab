#include "store/unique_table.hpp"

#include <algorithm>
#include <array>

namespace chaindd::detail {
namespace {

constexpr std::size_t entries_per_range = 1024;
constexpr std::size_t far_prefetch_distance = 16;

// Near buckets are cleared only a little ahead of their use, so that they are then in the cache.
constexpr std::size_t cells_cleared_ahead = 4096;

struct FarEntries {
  std::size_t count = 0;
  std::array<std::uint64_t, entries_per_range + far_prefetch_distance> hashes;
  std::array<std::uint32_t, entries_per_range> numbers;

  template <bool Shared>
  void enter_into(const SlotTable table) {
    std::fill_n(hashes.begin() + count, far_prefetch_distance, 0);
    for (std::size_t i = 0; i < far_prefetch_distance; ++i) {
      table.prefetch(hashes[i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      table.prefetch(hashes[i + far_prefetch_distance]);
      table.enter<Shared>(hashes[i], numbers[i]);
    }
  }
};

}  // namespace

std::size_t UniqueTable::make_room(std::span<const Cell> cells, std::size_t count) {
  const std::size_t limit = std::min(cells.size() + count + cells_cleared_ahead, max_cells);
  const SlotFormat format = SlotFormat::for_numbers_up_to(std::max<std::size_t>(limit, 1U << 20U));
  if (!is_valid_) {
    format_ = format;
    refill(cells);
  } else if (format.number_mask > format_.number_mask) {
    widen_numbers(format);
  }
  if (far_entries_ + count > far_capacity()) {
    grow_far(cells, far_entries_ + count);
  }
  extend_near(limit);
  view_ = {near_.data(), SlotTable(far_, format_)};
  return std::min(limit, cells.size() + far_capacity() - far_entries_);
}

std::span<std::byte> UniqueTable::lend(std::size_t bytes) {
  is_valid_ = false;
  near_.resize(bytes / sizeof(Bucket) + 1);
  return std::as_writable_bytes(std::span(near_));
}

void UniqueTable::invalidate(std::size_t expected_cells) noexcept {
  is_valid_ = false;
  near_.shrink(near_buckets_for(expected_cells));
  far_.shrink(expected_cells / cells_per_bucket + 1);
}

void UniqueTable::extend_near(std::size_t cells) {
  if (const std::size_t old_size = near_.size(); old_size < near_buckets_for(cells)) {
    near_.resize(near_buckets_for(cells));
    clear_buckets(std::span(near_).subspan(old_size), team_);
  }
}

void UniqueTable::widen_numbers(SlotFormat wider) {
  const std::uint32_t kept = ~(wider.number_mask ^ format_.number_mask);
  for (const std::span<Bucket> buckets : {std::span(near_), std::span(far_)}) {
    const auto narrow_tags = [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
      for (Bucket& bucket : buckets.subspan(begin, end - begin)) {
        for (std::uint32_t& slot : bucket.slots()) {
          slot &= kept;
        }
      }
    };
    team_.for_ranges(buckets.size(), 4096, team_.shares(buckets.size()), narrow_tags);
  }
  format_ = wider;
}

void UniqueTable::grow_far(std::span<const Cell> cells, std::size_t entries) {
  Buffer<Bucket> larger(far_.budget());
  larger.resize(entries / (entries < (1U << 18U) ? 2 : 3) + 1);
  clear_buckets(larger, team_);
  const SlotTable table(larger, format_);
  const bool shared = team_.shares(far_entries_);
  const auto move_range = [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
    FarEntries moved;
    for (Bucket& bucket : std::span(far_).subspan(begin, end - begin)) {
      for (const std::uint32_t slot : bucket.slots()) {
        moved.numbers[moved.count] = slot & format_.number_mask;
        moved.count += slot != 0 ? 1 : 0;
      }
    }
    for (std::size_t i = 0; i < moved.count; ++i) {
      moved.hashes[i] = cells[moved.numbers[i]].hash();
    }
    shared ? moved.enter_into<true>(table) : moved.enter_into<false>(table);
  };
  team_.for_ranges(far_.size(), entries_per_range / Bucket::size, shared, move_range);
  far_ = std::move(larger);
}

// How many cells will be far is known only afterwards, so it may take a second try.
void UniqueTable::refill(std::span<const Cell> cells) {
  const bool shared = team_.shares(cells.size() / 8);
  far_.resize(std::max<std::size_t>(far_.size(), window));
  while (!is_valid_) {
    near_.clear();
    extend_near(cells.size());
    clear_buckets(far_, team_);
    view_ = {near_.data(), SlotTable(far_, format_)};
    std::atomic<std::size_t> far_entries = 0;
    // Threads take long stretches, so that they seldom meet in the same buckets.
    const auto enter_stretch = [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
      for (; begin < end; begin += entries_per_range) {
        const std::size_t stop = std::min(begin + entries_per_range, end);
        shared ? enter_range<true>(cells, begin, stop, far_entries)
               : enter_range<false>(cells, begin, stop, far_entries);
      }
    };
    team_.for_ranges(cells.size(), 64 * entries_per_range, shared, enter_stretch);
    far_entries_ = far_entries;
    if (far_entries_ > far_capacity()) {
      far_.resize(far_entries_ / 3);
    } else {
      is_valid_ = true;
    }
  }
}

template <bool Shared>
void UniqueTable::enter_range(std::span<const Cell> cells, std::size_t begin, std::size_t end,
                              std::atomic<std::size_t>& far_entries) const {
  const View view = view_;
  const SlotFormat format = format_;
  std::array<Bucket*, entries_per_range> buckets;
  FarEntries far;
  std::size_t count = 0;
  for (std::size_t index = begin; index < end; ++index) {
    const Cell& cell = cells[index];
    far.hashes[count] = cell.hash();
    far.numbers[count] = static_cast<std::uint32_t>(index);
    buckets[count] = &view.near_bucket(cell, far.hashes[count]);
    __builtin_prefetch(buckets[count], 1);
    count += (cell.lo | cell.hi) != ref_false ? 1 : 0;
  }
  std::size_t far_count = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t hash = far.hashes[far_count] = far.hashes[i];
    const std::uint32_t number = far.numbers[far_count] = far.numbers[i];
    far_count += buckets[i]->enter<Shared>(format.tag_of(hash) | number) ? 0 : 1;
  }
  far.count = far_count;
  if ((far_entries += far_count) <= far_capacity()) {
    far.enter_into<Shared>(view.far);
  }
}

}  // namespace chaindd::detail
