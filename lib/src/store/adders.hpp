#pragma once

#include <atomic>
#include <cstdint>

#include "store/node_store.hpp"

// Two ways to add a batch of cells, none of which is a child of another.
namespace chaindd::detail {

/// For one thread. It keeps the store's state in registers.
class NodeStore::Adder {
 public:
  Adder(NodeStore& store, std::size_t count) : store_(store) {
    store.reserve(count);
    cells_ = store.cells_.data();
    table_ = store.table_;
    size_ = static_cast<std::uint32_t>(store.size_);
  }
  Adder(const Adder&) = delete;
  Adder& operator=(const Adder&) = delete;
  ~Adder() {
    store_.entries_ += size_ - store_.size_;
    store_.size_ = size_;
  }

  [[gnu::always_inline]] Ref find_or_add(const Cell& cell, std::uint64_t hash) {
    const std::uint32_t follower = cell.younger_child() + 1;
    cells_[size_] = cell;
    std::uint32_t index = follower;
    if (cells_[follower] != cell) [[likely]] {
      index = table_.find_or_enter_evenly(
          hash, size_, [&](std::uint32_t other) { return cells_[other] == cell; });
    }
    size_ += index == size_ ? 1 : 0;
    return ref_to(index);
  }

 private:
  NodeStore& store_;
  Cell* cells_;
  SlotTable table_;
  std::uint32_t size_;
};

/// For several threads at once. Each fills a block of places that it has claimed.
class NodeStore::SharedAdder {
 public:
  static constexpr std::uint32_t block_size = 128;

  struct Block {
    std::uint32_t next = 0;
    std::uint32_t end = 0;
  };

  SharedAdder(NodeStore& store, std::size_t count) : store_(store), old_size_(store.size_) {
    store.reserve(count + std::size_t{block_size} * store.team_.size());
    claimed_ = static_cast<std::uint32_t>(old_size_);
  }
  SharedAdder(const SharedAdder&) = delete;
  SharedAdder& operator=(const SharedAdder&) = delete;
  ~SharedAdder() {
    store_.size_ = claimed_;
    store_.entries_ += claimed_ - old_size_;
  }

  /// One thread's access, for one batch.
  class Hand {
   public:
    Hand(SharedAdder& adder, Block& block)
        : claimed_(adder.claimed_),
          kept_block_(block),
          block_(block),
          cells_(adder.store_.cells_.data()),
          table_(adder.store_.table_),
          old_size_(adder.old_size_) {}
    Hand(const Hand&) = delete;
    Hand& operator=(const Hand&) = delete;
    ~Hand() { kept_block_ = block_; }

    [[gnu::always_inline]] Ref find_or_add(const Cell& cell, std::uint64_t hash) {
      const std::uint32_t follower = cell.younger_child() + 1;
      if (follower < old_size_ && cells_[follower] == cell) {
        return ref_to(follower);
      }
      if (block_.next == block_.end) [[unlikely]] {
        block_.next = claimed_.fetch_add(block_size, std::memory_order_relaxed);
        block_.end = block_.next + block_size;
      }
      cells_[block_.next] = cell;
      const std::uint32_t index = table_.find_or_enter<true>(
          hash, block_.next, [&](std::uint32_t other) { return cells_[other] == cell; });
      block_.next += index == block_.next ? 1 : 0;
      return ref_to(index);
    }

   private:
    std::atomic<std::uint32_t>& claimed_;
    Block& kept_block_;
    Block block_;
    Cell* cells_;
    SlotTable table_;
    std::size_t old_size_;
  };

  /// Every block must be closed before the adder ends.
  void close(Block& block) {
    std::fill(store_.cells_.data() + block.next, store_.cells_.data() + block.end, unused_cell);
    block = {};
  }

 private:
  NodeStore& store_;
  std::size_t old_size_;
  alignas(64) std::atomic<std::uint32_t> claimed_;
};

}  // namespace chaindd::detail
