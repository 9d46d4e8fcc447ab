#include "store/unique_table.hpp"

#include <algorithm>
#include <array>

namespace chaindd::detail {
namespace {

constexpr std::size_t entries_per_range = 1024;
constexpr std::size_t prefetch_distance = 32;

// Near buckets are cleared only a little ahead of their use, so that they are then in the cache.
constexpr std::size_t cells_cleared_ahead = 4096;

}  // namespace

struct UniqueTable::Entries {
  std::size_t count = 0;
  std::array<std::uint64_t, entries_per_range + prefetch_distance> hashes;
  std::array<std::uint32_t, entries_per_range> numbers;
  std::array<std::uint32_t, entries_per_range + prefetch_distance> places;

  template <bool Shared>
  void enter_into(const SlotTable table) {
    std::fill_n(hashes.begin() + count, prefetch_distance, 0);
    for (std::size_t i = 0; i < prefetch_distance; ++i) {
      table.prefetch(hashes[i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      table.prefetch(hashes[i + prefetch_distance]);
      table.enter<Shared>(hashes[i], numbers[i]);
    }
  }
};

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
    team_.for_ranges(buckets.size(), 4096, team_.shares(buckets.size() / 16), narrow_tags);
  }
  format_ = wider;
}

void UniqueTable::grow_far(std::span<const Cell> cells, std::size_t entries) {
  Buffer<Bucket> larger(far_.budget());
  larger.resize(entries / (entries < (1U << 18U) ? 2 : 3) + 1);
  clear_buckets(larger, team_);
  const SlotTable table(larger, format_);
  const bool shared = team_.shares(far_entries_ / 8);
  const auto move_range = [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
    Entries moved;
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
  far_.resize(std::max<std::size_t>(far_.size(), window));
  while (!is_valid_) {
    near_.clear();
    extend_near(cells.size());
    clear_buckets(far_, team_);
    view_ = {near_.data(), SlotTable(far_, format_)};
    far_entries_ = enter_all(cells);
    if (far_entries_ > far_capacity()) {
      far_.resize(far_entries_ / 3);
    } else {
      is_valid_ = true;
    }
  }
}

// Each thread has a stretch of the cells and, to itself, the near buckets of that stretch. Cells
// whose bucket lies before it are left for a second pass, with atomic operations.
std::size_t UniqueTable::enter_all(std::span<const Cell> cells) const {
  const unsigned members = team_.members_for(cells.size() / 32);
  std::atomic<std::size_t> far_entries = 0;
  for (const bool is_second : {false, true}) {
    const auto enter_stretch = [&](unsigned member) {
      const std::size_t first = cells.size() * member / members;
      const std::size_t end = cells.size() * (member + 1) / members;
      const std::size_t own_from = member == 0 ? 0 : near_buckets_for(first);
      for (std::size_t begin = first; begin < end && (member > 0 || !is_second);
           begin += entries_per_range) {
        Entries entries;
        const std::size_t stop = std::min(begin + entries_per_range, end);
        if (is_second) {
          collect(cells, begin, stop, 0, own_from, entries);
          enter_near<true>(entries);
        } else {
          collect(cells, begin, stop, own_from, near_.size(), entries);
          enter_near<false>(entries);
        }
        if ((far_entries += entries.count) <= far_capacity()) {
          members > 1 ? entries.enter_into<true>(view_.far) : entries.enter_into<false>(view_.far);
        }
      }
    };
    team_.run(members, std::ref(enter_stretch));
  }
  return far_entries;
}

void UniqueTable::collect(std::span<const Cell> cells, std::size_t begin, std::size_t end,
                          std::size_t first_bucket, std::size_t end_bucket, Entries& entries) {
  std::size_t count = 0;
  for (std::size_t index = begin; index < end; ++index) {
    const Cell& cell = cells[index];
    const std::uint64_t hash = entries.hashes[count] = cell.hash();
    const std::uint32_t place = entries.places[count] = near_place(cell, hash);
    entries.numbers[count] = static_cast<std::uint32_t>(index);
    const bool is_in_range = place - first_bucket < end_bucket - first_bucket;
    count += (((cell.lo | cell.hi) != ref_false) & is_in_range) ? 1 : 0;
  }
  entries.count = count;
}

// Leaves in `entries` those that found their bucket full.
template <bool Shared>
void UniqueTable::enter_near(Entries& entries) const {
  Bucket* const near = near_.data();
  const SlotFormat format = format_;
  const std::size_t count = entries.count;
  std::fill_n(entries.places.begin() + count, prefetch_distance, entries.places[0]);
  std::size_t far_count = 0;
  for (std::size_t i = 0; i < count; ++i) {
    prefetch_to_write(near + entries.places[i + prefetch_distance]);
    const std::uint64_t hash = entries.hashes[far_count] = entries.hashes[i];
    const std::uint32_t number = entries.numbers[far_count] = entries.numbers[i];
    far_count += near[entries.places[i]].enter<Shared>(format.tag_of(hash) | number) ? 0 : 1;
  }
  entries.count = far_count;
}

}  // namespace chaindd::detail
