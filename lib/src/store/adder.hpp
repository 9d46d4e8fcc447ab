#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "store/node_store.hpp"

namespace chaindd::detail {

/// Adds batches of cells, none of which is a child of another, from one thread or several.
class NodeStore::Adder {
 public:
  struct Batch {
    static constexpr std::size_t capacity = 512;

    std::size_t count = 0;
    std::array<Cell, capacity> cells;
    std::array<Ref, capacity> refs;  // What add() found or made for each.
  };

  /// Places that one thread has claimed.
  struct Block {
    std::uint32_t next = 0;
    std::uint32_t end = 0;
  };

  /// For at most `count` cells. Until the adder ends, the store can only be read.
  Adder(NodeStore& store, std::size_t count, unsigned members);
  Adder(const Adder&) = delete;
  Adder& operator=(const Adder&) = delete;
  ~Adder();

  /// The member that must add this cell. It alone touches the cell's near bucket.
  [[nodiscard]] unsigned owner_of(const Cell& cell) const {
    const std::uint32_t stretch = UniqueTable::near_place(cell, cell.hash()) / 32;
    return static_cast<unsigned>(std::uint64_t{stretch * 0x9E3779B1U} * members_ >> 32U);
  }

  void add(Batch& batch, Block& block);
  /// Every block must be closed before the adder ends.
  void close(Block& block);

 private:
  static constexpr std::uint32_t block_size = 256;

  template <bool Shared>
  class Pass;

  NodeStore& store_;
  unsigned members_;
  alignas(128) std::atomic<std::uint32_t> claimed_;
  std::atomic<std::size_t> far_entries_ = 0;
};

}  // namespace chaindd::detail
