#pragma once

#include <cstdint>
#include <deque>
#include <mutex>

#include "apply/cache.hpp"
#include "apply/operators.hpp"
#include "apply/queues.hpp"
#include "store/adder.hpp"
#include "store/core.hpp"

namespace chaindd::detail {

/// The working memory of a level-by-level operation.
///
/// Going down, each distinct request becomes a *task* with two places, for the results of its lo
/// and hi branch. A place holds a Ref, or `unsettled` with the first place of the task that will
/// give it, plus 1 to negate. Going up, a task's own result replaces its first place.
struct Sweep {
  /// What one thread has to itself.
  struct alignas(64) Lane {
    explicit Lane(Budget& budget) : queues(budget) {}

    Queues queues;
    std::uint64_t steps = 0;
    NodeStore::Adder::Block block;  // Of tasks going down, of cells going up.

    alignas(64) std::mutex unread_mutex;
    Queues::Chunk* unread = nullptr;  // Of the present level. Idle threads help themselves.
  };

  /// The tasks of one level follow each other.
  struct Stage {
    Level level;
    std::uint32_t first_task;
    std::uint32_t end_task;
    bool is_remembered;  // Its keys are on top of `cache_keys`.
  };

  static constexpr Level free_above_bit = 1U << 31U;

  Sweep(Core& its_core, Cache& its_cache);

  /// Starts with one task, whose first place is for the result.
  void start();
  /// Gives back all memory.
  void release() noexcept;

  [[nodiscard]] std::size_t task_count() const { return places.size() / 2; }
  [[nodiscard]] Level top_level() const;
  /// Hands the requests of the top level to the lanes as `unread`, and returns their number.
  std::size_t open_level(Level level);
  /// Puts the results of a stage that has just been reduced into the cache.
  void remember(Stage stage);
  /// The next chunk for this thread, or null.
  Queues::Chunk* next_chunk(unsigned member, bool shared);

  Core& core;
  Cache& cache;
  std::deque<Lane> lanes;
  unsigned busy_lanes = 1;
  Buffer<std::uint32_t> places;
  Buffer<Level> bottoms;  // For each task in a chained kind, with free_above_bit.
  Buffer<Stage> stages;
  Buffer<Cache::Key> cache_keys;
  Buffer<Ref> keys;  // The operands of the present level's tasks.
  Buffer<std::uint32_t> slots;
};

/// What a place stands for, once the task that it may point at is done.
inline Ref resolved(const std::uint32_t* places, std::size_t place) {
  const std::uint32_t held = places[place];
  const std::uint32_t is_link = held >> 31U;
  const std::uint32_t source =
      choose(is_link != 0, held & ~(unsettled | 1U), static_cast<std::uint32_t>(place));
  return places[source] ^ (held & is_link);
}

}  // namespace chaindd::detail
