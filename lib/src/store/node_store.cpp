#include "store/node_store.hpp"

#include <algorithm>
#include <array>
#include <chaindd/errors.hpp>
#include <thread>
#include <vector>

#include "store/marks.hpp"

namespace chaindd::detail {
namespace {

constexpr std::size_t initial_cells = 1024;
constexpr std::size_t cells_per_range = 2048;

constexpr std::size_t most_entries(std::size_t slots) { return slots / 8 * 6; }
constexpr std::size_t fewest_slots(std::size_t entries) { return (entries / 6 + 1) * 8; }

}  // namespace

NodeStore::NodeStore(Budget& budget, Team& team) : team_(team), cells_(budget), slots_(budget) {
  cells_.reserve(initial_cells);
  cells_[0] = unused_cell;
  slots_.resize(4 * initial_cells);
  rebuild_table();
}

void NodeStore::make_room(std::size_t count) {
  if (size_ + count > max_cells) {
    throw MemoryLimitError("the operation needs more than the 2^30 nodes that a manager can hold");
  }
  cells_.reserve(size_ + count);
  if (entries_ + count > most_entries(slots_.size())) {
    const std::size_t needed = fewest_slots(entries_ + count);
    const std::size_t ample = needed < (1U << 20U) ? 4 * needed : needed * 7 / 4;
    // Under a tight limit, leave the cells their share: four words for every slot.
    const std::size_t affordable = slots_.size() + slots_.budget().available() / 16;
    slots_.resize(std::max(needed + needed / 16, std::min(ample, affordable)));
    rebuild_table();
  }
  if (size_ + count > table_.largest_number()) {
    rebuild_table();
  }
  update_limit();
}

void NodeStore::trim() noexcept {
  cells_.shrink(std::max(size_, initial_cells));
  slots_.shrink(std::max(4 * initial_cells, fewest_slots(entries_ + entries_ / 8)));
  rebuild_table();
}

void NodeStore::update_limit() {
  const std::size_t most = most_entries(slots_.size());
  limit_ = std::min({cells_.capacity(), max_cells, table_.largest_number(),
                     size_ + most - std::min(most, entries_)});
}

void NodeStore::start_table() {
  limit_ = 0;
  table_ =
      SlotTable(slots_, std::min(std::max(2 * cells_.capacity(), slots_.size()), max_cells), team_);
}

void NodeStore::rebuild_table() {
  start_table();
  const bool shared = team_.shares(size_ / 8);
  std::atomic<std::size_t> entries = 0;
  team_.for_ranges(size_, cells_per_range, shared,
                   [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
                     const Cell* const cells = cells_.data() + begin;
                     entries += shared ? enter_cells<true>(cells, begin, end - begin)
                                       : enter_cells<false>(cells, begin, end - begin);
                   });
  entries_ = entries;
}

template <bool Shared>
std::size_t NodeStore::enter_cells(const Cell* cells, std::size_t first_index, std::size_t count) {
  constexpr std::size_t ahead = 32;
  std::array<std::uint64_t, cells_per_range + ahead> hashes;
  std::array<std::uint32_t, cells_per_range> indices;
  std::size_t entries = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Cell& cell = cells[i];
    hashes[entries] = cell.hash();
    indices[entries] = static_cast<std::uint32_t>(first_index + i);
    const bool is_node = (cell.lo | cell.hi) != ref_false;
    entries += is_node & (cell.younger_child() + 1 != first_index + i) ? 1 : 0;
  }
  std::fill_n(hashes.begin() + entries, ahead, 0);
  const SlotTable table = table_;
  for (std::size_t i = 0; i < ahead; ++i) {
    table.prefetch(hashes[i]);
  }
  for (std::size_t i = 0; i < entries; ++i) {
    table.prefetch(hashes[i + ahead]);
    table.enter<Shared>(hashes[i], indices[i]);
  }
  return entries;
}

void NodeStore::compact(const Marks& marks, std::size_t expected_size) {
  const bool shared = team_.shares(marks.count() / 8);
  std::vector<std::atomic<bool>> has_been_read(size_ / cells_per_range + 1);

  // Survivors never need more slots than they had, and later cells will need about the same share.
  const std::size_t expected_entries = expected_size * (entries_ + 1) / size_;
  const std::size_t wanted =
      std::max(4 * initial_cells,
               fewest_slots(std::max(std::min(entries_, marks.count()), expected_entries * 9 / 8)));
  if (wanted > slots_.size() && wanted < slots_.budget().available() / 16) {
    slots_.resize(wanted);
  } else if (wanted < slots_.size() / 2) {
    slots_.shrink(wanted);
  }
  start_table();

  std::atomic<std::size_t> entries = 0;
  const auto move_range = [&](unsigned /*member*/, std::size_t begin, std::size_t end) {
    std::array<Cell, cells_per_range> survivors;
    std::size_t count = 0;
    marks.for_each(begin, end, [&](std::size_t index) {
      const Cell& cell = cells_[index];
      survivors[count++] = {marks.moved(cell.lo), marks.moved(cell.hi), cell.top, cell.bottom};
    });
    has_been_read[begin / cells_per_range].store(true, std::memory_order_release);
    const std::size_t target = marks.count_below(begin);
    entries += shared ? enter_cells<true>(survivors.data(), target, count)
                      : enter_cells<false>(survivors.data(), target, count);
    // The places to fill belong to this range or to earlier ones, which have been started.
    for (std::size_t range = target / cells_per_range; range * cells_per_range < target + count;
         ++range) {
      while (!has_been_read[range].load(std::memory_order_acquire)) {
        std::this_thread::yield();
      }
    }
    std::copy_n(survivors.data(), count, cells_.data() + target);
  };
  team_.for_ranges(size_, cells_per_range, shared, move_range);
  entries_ = entries;
  size_ = marks.count();
  cells_.shrink(std::max({size_, expected_size, initial_cells}));
}

}  // namespace chaindd::detail
