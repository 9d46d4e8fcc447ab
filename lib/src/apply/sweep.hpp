#pragma once

#include <cstdint>
#include <deque>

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
///
/// Threads share no hash table, since a cache line that changes hands at random costs more than a
/// step. They mail each request, and later each node, to the one thread that owns it.
struct Sweep {
  /// What one thread has to itself.
  struct alignas(128) Lane {
    explicit Lane(Budget& budget) : queues(budget), outbox(budget), slots(budget) {}

    Queues queues;
    Queues outbox;  // By owner instead of by level.
    Queues::List unread;
    Buffer<std::uint32_t> slots;
    std::uint64_t steps = 0;
    NodeStore::Adder::Block block;  // Of tasks going down, of cells going up.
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
  /// Moves each lane's requests of the top level to its `unread`, and returns their number.
  std::size_t open_level(Level level);
  /// Puts the results of a stage that has just been reduced into the cache.
  void remember(Stage stage);

  /// The number of threads for that many items, whose lanes it makes ready.
  unsigned enlist(std::size_t items);
  [[nodiscard]] std::size_t mail_count(unsigned owner, unsigned members) const;

  /// Calls `read` with each chunk of a list and the one after it, so that it can prefetch. The
  /// chunk is then free for `reuser` to fill.
  template <std::size_t N, class Read>
  static void consume(Queues::List list, Queues& reuser, Read read) {
    const auto contents = [](Queues::Chunk* chunk) {
      return chunk != nullptr ? std::span(chunk->requests<N>(), chunk->count)
                              : std::span<Request<N>>();
    };
    for (Queues::Chunk* chunk = list.first; chunk != nullptr;) {
      Queues::Chunk* const next = chunk->next;
      for (std::size_t line = 0; next != nullptr && line < 1024; line += 64) {
        __builtin_prefetch(reinterpret_cast<const char*>(next) + line);
      }
      read(contents(chunk), contents(next));
      reuser.recycle(std::exchange(chunk, next));
    }
  }

  /// Owners start with different senders, so that they write to different places at any one time.
  template <std::size_t N, class Read>
  void read_mail(unsigned owner, unsigned members, Queues& reuser, Read read) {
    for (unsigned turn = 0; turn < members; ++turn) {
      consume<N>(lanes[(owner + turn) % members].outbox.take(owner), reuser, read);
    }
  }

  Core& core;
  Cache& cache;
  std::deque<Lane> lanes;
  unsigned busy_lanes = 1;
  Buffer<std::uint32_t> places;
  Buffer<Level> bottoms;  // For each task in a chained kind, with free_above_bit.
  Buffer<Stage> stages;
  Buffer<Cache::Key> cache_keys;
  Buffer<Ref> keys;  // The operands of the present level's tasks.
};

/// What a place stands for, once the task that it may point at is done.
inline Ref resolved(const std::uint32_t* places, std::size_t place) {
  const std::uint32_t held = places[place];
  const std::uint32_t is_link = held >> 31U;
  const std::uint32_t source =
      choose(is_link != 0, held & ~(unsettled | 1U), static_cast<std::uint32_t>(place));
  return places[source] ^ (held & is_link);
}

/// Answers a request. The top bit of its place asks for negation.
inline void answer(std::uint32_t* places, std::uint32_t place, std::uint32_t result_or_link) {
  places[place & ~unsettled] = result_or_link ^ place >> 31U;
}

}  // namespace chaindd::detail
