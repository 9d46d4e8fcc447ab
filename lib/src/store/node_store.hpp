#pragma once

#include <cstddef>
#include <cstdint>

#include "base/buffer.hpp"
#include "base/team.hpp"
#include "store/cell.hpp"
#include "store/unique_table.hpp"

namespace chaindd::detail {

class Marks;

/// All nodes of a manager, each stored once, children before parents.
class NodeStore {
 public:
  NodeStore(Budget& budget, Team& team);

  /// Any call that adds a cell may move them all.
  [[nodiscard]] const Cell* cells() const { return cells_.data(); }
  [[nodiscard]] const Cell& operator[](Ref ref) const { return cells_[index_of(ref)]; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t cell_bytes() const { return cells_.bytes(); }
  [[nodiscard]] std::size_t table_bytes() const { return table_.bytes(); }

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
    const std::uint64_t hash = cell.hash();
    const auto matches = [&](std::uint32_t other) { return cells[other] == cell; };
    const UniqueTable::View& table = table_.view();
    cells[fresh] = cell;
    // A chain that was built bottom-up lies in one piece, and is found again without the table.
    if (const std::uint32_t next = cell.younger_child() + 1; next != fresh && matches(next)) {
      return ref_to(next);
    }
    std::uint32_t index = table.near_bucket(cell, hash)
                              .find_or_enter<false>(table.far.format(), hash, fresh, matches);
    if (index == 0) [[unlikely]] {
      index = find_or_add_far(hash);
    }
    size_ += index == fresh ? 1 : 0;
    return ref_to(index);
  }

  class Adder;

  /// Memory for a collection, taken from the table, which that makes useless anyway.
  [[nodiscard]] std::span<std::byte> borrow_scratch(std::size_t bytes) {
    limit_ = 0;
    return table_.lend(bytes);
  }

  /// Drops the unmarked cells and closes the gaps. The marks lie in borrow_scratch().
  void compact(const Marks& marks);

  /// Gives back memory beyond what that many cells need.
  void trim(std::size_t expected_size) noexcept;

  /// Replaces all cells but the leaf by others that `write` puts in place, distinct and children
  /// first. If it throws, that is before `write` is called.
  template <class Write>
  void replace(std::size_t size, Write write) {
    cells_.reserve(size);
    write(cells_.data());
    size_ = size;
    trim(cells_.capacity());
  }

 private:
  void make_room(std::size_t count);
  std::uint32_t find_or_add_far(std::uint64_t hash);

  Team& team_;
  Buffer<Cell> cells_;
  UniqueTable table_;
  std::size_t size_ = 1;
  std::size_t limit_ = 0;  // Up to this size, both the cells and the table have room.
};

}  // namespace chaindd::detail
