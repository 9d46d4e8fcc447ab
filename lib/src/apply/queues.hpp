#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "base/buffer.hpp"
#include "rules/step.hpp"

namespace chaindd::detail {

/// Operands that wait for their level, and the place where their result is wanted.
template <std::size_t N>
struct Request {
  Operands<N> operands;
  std::uint32_t place;
};

/// One thread's requests: a first-in, first-out list of chunks for each level.
class Queues {
 public:
  static constexpr Level no_level = ~Level{0};
  static constexpr std::size_t most_scattered = 512;
  static constexpr std::array<std::uint32_t, 3> chunk_bytes{64, 512, 4096};

  struct Chunk {
    Chunk* next;
    std::uint32_t count;
    std::uint32_t size_class;

    template <std::size_t N>
    [[nodiscard]] Request<N>* requests() {
      return reinterpret_cast<Request<N>*>(this + 1);
    }
  };

  template <std::size_t N>
  static constexpr std::size_t capacity(std::size_t size_class = chunk_bytes.size() - 1) {
    return (chunk_bytes[size_class] - sizeof(Chunk)) / sizeof(Request<N>);
  }

  /// The chunks of one level.
  struct List {
    Chunk* first = nullptr;
    Chunk* last = nullptr;
    std::uint32_t count = 0;
    std::uint32_t room = 0;  // In the last chunk.
  };

  explicit Queues(Budget& budget) : lists_(budget), waiting_levels_(budget) {}

  void prepare(Level level_count);
  /// Drops all requests.
  void clear() noexcept;
  /// Also gives back all memory.
  void release() noexcept;

  template <std::size_t N>
  [[gnu::always_inline]] void push(Level level, const Request<N>& request) {
    List& list = lists_[level];
    if (list.room == 0) [[unlikely]] {
      extend(level, sizeof(Request<N>), 1);
    }
    list.last->requests<N>()[list.last->count++] = request;
    --list.room;
    ++list.count;
  }

  template <std::size_t N>
  void push_all(Level level, std::span<const Request<N>> requests) {
    while (!requests.empty()) {
      List& list = lists_[level];
      if (list.room == 0) {
        extend(level, sizeof(Request<N>), requests.size());
      }
      const auto count =
          static_cast<std::uint32_t>(std::min<std::size_t>(list.room, requests.size()));
      std::memcpy(list.last->requests<N>() + list.last->count, requests.data(),
                  count * sizeof(Request<N>));
      list.last->count += count;
      list.room -= count;
      list.count += count;
      requests = requests.subspan(count);
    }
  }

  /// Pushes request i onto the list `list_of(i)`, which is below `list_count`.
  template <std::size_t N, class ListOf>
  void scatter(std::span<const Request<N>> requests, unsigned list_count, ListOf list_of) {
    if (list_count != 2) {
      for (std::size_t i = 0; i < requests.size(); ++i) {
        push(list_of(i), requests[i]);
      }
      return;
    }
    // With two lists, each push would wait for the one before it.
    std::array<std::array<Request<N>, most_scattered>, 2> halves;
    std::size_t second_count = 0;
    for (std::size_t i = 0; i < requests.size(); ++i) {
      halves[0][i - second_count] = halves[1][second_count] = requests[i];
      second_count += list_of(i);
    }
    push_all<N>(0, std::span(halves[0]).first(requests.size() - second_count));
    push_all<N>(1, std::span(halves[1]).first(second_count));
  }

  /// For lists that stand for threads: each may take its own while the others take theirs. Before
  /// the next push, all must have been taken and forget_taken() called.
  List take(Level list) { return std::exchange(lists_[list], {}); }
  [[nodiscard]] std::size_t count_at(Level list) const { return lists_[list].count; }
  void forget_taken() noexcept { waiting_levels_.clear(); }

  /// The highest level with requests, or no_level.
  [[nodiscard]] Level top_level() const {
    return waiting_levels_.empty() ? no_level : waiting_levels_[0];
  }
  List take_top_level();

  /// Takes a chunk that has been read, also one of another thread, for further requests.
  void recycle(Chunk* chunk) noexcept {
    chunk->next = std::exchange(spare_[chunk->size_class], chunk);
  }

 private:
  void extend(Level level, std::size_t request_bytes, std::size_t expected);
  Chunk* allocate(std::uint32_t size_class);

  Buffer<List> lists_;
  Buffer<Level> waiting_levels_;  // A heap.
  std::array<Chunk*, chunk_bytes.size()> spare_{};
  std::vector<Pages> slabs_;
  std::size_t slab_ = 0;
  std::size_t slab_used_ = 0;
};

}  // namespace chaindd::detail
