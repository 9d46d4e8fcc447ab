#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "base/numbers.hpp"

// Where requests wait for their level. They lie in lists of
// chunks, since nobody knows beforehand whether a level will get one request or millions.
namespace chaindd::internal {

/// First-in, first-out lists of plain items, and the memory of their chunks.
class ChunkLists {
  static constexpr std::array<std::uint32_t, 3> chunk_bytes{64, 512, 4096};

  struct Chunk {
    Chunk* next;
    std::uint32_t count;
    std::uint32_t size_class;

    template <class Item>
    [[nodiscard]] Item* items() {
      return reinterpret_cast<Item*>(this + 1);
    }
  };

 public:
  struct List {
    Chunk* first = nullptr;
    Chunk* last = nullptr;
    std::uint32_t count = 0;
    std::uint32_t room = 0;  // In the last chunk.
  };

  template <class Item>
  static constexpr std::size_t largest_chunk = (chunk_bytes.back() - sizeof(Chunk)) / sizeof(Item);

  /// Calls `read` with each chunk of a list, and with the one after it, so
  /// that it can prefetch. The chunk is then free to be filled here.
  template <class Item, class Read>
  void consume(List list, Read read) {
    const auto contents = [](Chunk* chunk) {
      return chunk != nullptr ? std::span(chunk->items<Item>(), chunk->count) : std::span<Item>();
    };
    for (Chunk* chunk = list.first; chunk != nullptr;) {
      Chunk* const next = chunk->next;
      for (std::size_t line = 0; next != nullptr && line < 1024; line += 64) {
        __builtin_prefetch(reinterpret_cast<const char*>(next) + line);
      }
      read(contents(chunk), contents(next));
      chunk->next = std::exchange(spare_[chunk->size_class], chunk);
      chunk = next;
    }
  }

  /// No list may have items.
  void release_chunks() noexcept {
    free_all_chunks();
    slabs_.clear();
  }

 protected:
  explicit ChunkLists(Budget& budget) : lists_(budget) {}

  /// The list must have room.
  template <class Item>
  [[gnu::always_inline]] static void append(List& list, const Item& item) {
    list.last->items<Item>()[list.last->count++] = item;
    --list.room;
    ++list.count;
  }

  template <class Item>
  void append_all(List& list, std::span<const Item> items) {
    while (!items.empty()) {
      if (list.room == 0) {
        extend(list, sizeof(Item), items.size());
      }
      const auto count = static_cast<std::uint32_t>(std::min<std::size_t>(list.room, items.size()));
      std::memcpy(list.last->items<Item>() + list.last->count, items.data(), count * sizeof(Item));
      list.last->count += count;
      list.room -= count;
      list.count += count;
      items = items.subspan(count);
    }
  }

  void extend(List& list, std::size_t item_bytes, std::size_t expected);
  void add_lists(std::size_t count);
  void free_all_chunks() noexcept;

  Buffer<List> lists_;

 private:
  Chunk* allocate(std::uint32_t size_class);

  std::array<Chunk*, chunk_bytes.size()> spare_{};
  std::vector<Pages> slabs_;
  std::size_t slab_ = 0;
  std::size_t slab_used_ = 0;
};

/// Requests by level.
class Queues : public ChunkLists {
 public:
  static constexpr Level no_level{~0U};

  explicit Queues(Budget& budget) : ChunkLists(budget), pages_(budget), waiting_levels_(budget) {}

  /// Returns how many entries that had to fill.
  std::size_t prepare(Level leaf_level);
  void clear() noexcept;

  template <class Item>
  [[gnu::always_inline]] void push(Level level, const Item& item) {
    List* list = &list_of(level);
    if (list->room == 0) [[unlikely]] {
      list = &open(level);
      extend(*list, sizeof(Item), 1);
    }
    append(*list, item);
  }

  template <class Item>
  void push_all(Level level, std::span<const Item> items) {
    if (!items.empty()) {
      append_all(list_of(level).count != 0 ? list_of(level) : open(level), items);
    }
  }

  /// The highest level with requests, or no_level.
  [[nodiscard]] Level top_level() const {
    return waiting_levels_.empty() ? no_level : waiting_levels_[0];
  }
  [[nodiscard]] std::size_t top_count() const { return list_of(waiting_levels_[0]).count; }
  List take_top_level();

 private:
  // Lists are made a page of levels at a time, so that a wide manager pays only for those in use.
  // Until then a page shares the first, whose lists stay empty.
  static constexpr std::uint32_t page_size = 128;

  [[nodiscard]] List& list_of(Level level) const {
    return lists_[pages_[number(level) / page_size] + number(level) % page_size];
  }
  List& open(Level level);

  Buffer<std::uint32_t> pages_;
  Buffer<Level> waiting_levels_;  // A heap.
};

}  // namespace chaindd::internal
