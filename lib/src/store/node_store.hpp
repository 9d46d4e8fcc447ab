#pragma once

#include <cstddef>
#include <cstdint>

#include "base/buffer.hpp"
#include "base/team.hpp"
#include "store/cell.hpp"
#include "store/slot_table.hpp"

namespace chaindd::detail {

class Marks;

/// All nodes of a manager, each stored once, children before parents.
///
/// A cell that directly follows its younger child is found there and needs no slot in the unique
/// table. A chain that is built bottom-up therefore costs no hashing and no cache miss.
class NodeStore {
 public:
  NodeStore(Budget& budget, Team& team);

  /// Any call that adds a cell may move them all.
  [[nodiscard]] const Cell* cells() const { return cells_.data(); }
  [[nodiscard]] const Cell& operator[](Ref ref) const { return cells_[index_of(ref)]; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const SlotTable& table() const { return table_; }
  [[nodiscard]] std::size_t cell_bytes() const { return cells_.bytes(); }
  [[nodiscard]] std::size_t table_bytes() const { return slots_.bytes(); }

  [[nodiscard]] Level level_count() const { return cells_[0].top; }
  void set_level_count(Level count) { cells_[0].top = cells_[0].bottom = count; }

  /// Makes room to add that many cells with neither a move nor an exception.
  void reserve(std::size_t count) {
    if (size_ + count > limit_) [[unlikely]] {
      make_room(count);
    }
  }

  [[gnu::always_inline]] Ref find_or_add(const Cell& cell) {
    reserve(1);
    Cell* const cells = cells_.data();
    const auto fresh = static_cast<std::uint32_t>(size_);
    const std::uint32_t follower = cell.younger_child() + 1;
    cells[fresh] = cell;
    std::uint32_t index = follower;
    if (cells[follower] != cell) {
      index = table_.find_or_enter<false>(
          cell.hash(), fresh, [&](std::uint32_t other) { return cells[other] == cell; });
      entries_ += index == fresh ? 1 : 0;
    }
    size_ += index == fresh ? 1 : 0;
    return ref_to(index);
  }

  class Adder;
  class SharedAdder;

  /// Drops the unmarked cells and closes the gaps. Sizes the table for `expected_size` cells.
  void compact(const Marks& marks, std::size_t expected_size);

  /// Gives back the room that is kept for later cells.
  void trim() noexcept;

  /// Replaces all cells but the leaf by others that `write` puts in place, distinct and children
  /// first. If it throws, that is before `write` is called.
  template <class Write>
  void replace(std::size_t size, Write write) {
    reserve(size - std::min(size, entries_));
    write(cells_.data());
    size_ = size;
    rebuild_table();
  }

 private:
  void make_room(std::size_t count);
  void rebuild_table();
  void start_table();
  template <bool Shared>
  std::size_t enter_cells(const Cell* cells, std::size_t first_index, std::size_t count);
  void update_limit();

  Team& team_;
  Buffer<Cell> cells_;
  Buffer<std::uint32_t> slots_;
  SlotTable table_;
  std::size_t size_ = 1;
  std::size_t entries_ = 0;  // In the table; an upper bound.
  std::size_t limit_ = 0;    // Up to this size, both the cells and the table have room.
};

}  // namespace chaindd::detail
