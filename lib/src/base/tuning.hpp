#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string_view>

// The home of the engine's heuristic numbers. They change how fast a result is reached, and which
// order sifting finds, but never a function. Each is a round number near the best on the workloads
// of `make bench`; those of sifting were chosen on safety games and circuits. To try another:
//
//   CHAINDD_TUNING=depth_first_budget=2000,garbage_percent=25 make bench
namespace chaindd::internal {

struct Tuning {
#define NUMBER(name, value, least, most) std::size_t name = value;
#include "base/tuning.inc"
#undef NUMBER

  // For tests, which force the paths that small functions would not take.
  bool collect_always = false;
  /// Between calls of the progress callback. With none, every step of a loop polls.
  std::chrono::milliseconds report_interval{100};
  /// Counts down with every allocation, and the one that finds 0 fails.
  std::int64_t allocations_until_failure = -1;

  /// The most tasks on a level that are cheaper one by one than as a batch.
  [[nodiscard]] std::size_t few_tasks() const { return depth_first_budget / 100; }

  /// The defaults, changed by a list such as "a=1,b=2". Throws UsageError if that is wrong.
  static Tuning with(std::string_view settings);
  /// The same for the list in CHAINDD_TUNING.
  static const Tuning& of_environment();
};

/// The numbers that size arrays or lie in the innermost loops, and so need a rebuild.
namespace tuned {

/// The cache's first size, in entries. It fits the processor's second-level cache with the nodes.
inline constexpr std::size_t first_cache = 4096;
/// The cache grows only while this many times its memory is free, so it never displaces nodes.
inline constexpr std::size_t room_for_cache = 64;
/// A descent along single branches uses the cache for its first steps, where operations meet most,
inline constexpr std::size_t always_cached_steps = 24;
/// and then for one in so many. Long cubes would otherwise flush it.
inline constexpr std::uint64_t cached_step_interval = 32;
/// The levels that a walk along single edges may cross without a look at a cache. A power of two.
inline constexpr std::uint32_t longest_walk = 64;
/// Equal rests of chains are merged on one level in so many, before too many have gathered.
inline constexpr std::size_t chain_merge_interval = 32;
/// A shorter block of zeros against don't-cares is quicker to cross a level at a time.
inline constexpr std::uint32_t shortest_long_step = 16;
/// A long block that is unrolled keeps its state this often, for blocks that start elsewhere.
inline constexpr std::uint32_t checkpoint_interval = 32;
/// A level's table has four slots for each request, but at most this many beyond two for each.
/// Sparse tables collide less, and small ones stay in the processor's cache.
inline constexpr std::size_t most_spare_slots = 1U << 17U;

/// The nodes for which a new manager has room. Pages that are never touched cost nothing.
inline constexpr std::size_t first_capacity = 16000;
/// The unique table has a near bucket of eight slots for this many nodes. Fewer cost memory, and
/// more send nodes to the far table.
inline constexpr std::uint32_t nodes_per_bucket = 6;
/// The parents of one child spread over this many near buckets, which fit the first-level cache.
inline constexpr std::uint32_t near_window = 512;
/// Near buckets are cleared only so many nodes ahead of their use, and so are then in the cache.
inline constexpr std::size_t nodes_cleared_ahead = 4096;
/// Nodes that are looked up together. Their cache misses overlap, and their keys stay close by.
inline constexpr std::size_t node_batch = 512;
/// How many items ahead a pass over the table asks for memory: about one miss's worth of work.
inline constexpr std::size_t prefetch_distance = 32;
/// The most nodes that a thread reserves at once. What it leaves unused is garbage.
inline constexpr std::size_t largest_reservation = 16384;
/// A walk over fewer than one in so many of the stored nodes uses a hash table, not an array.
inline constexpr std::size_t sparse_walk_share = 64;

/// The slots of a swap's hash table for each new child. With fewer, collisions cost more than
/// clearing them does.
inline constexpr std::size_t slots_per_half = 4;
/// The growth that sifting tolerates in the smallest diagrams, where a percentage would be nothing.
inline constexpr std::size_t least_tolerated_growth = 8;
/// Under a smaller limit on the groups that may move, they do not take symmetric variables along.
inline constexpr std::size_t least_limit_for_gathering = 100;
/// Copying so many nodes takes as long as visiting one in a swap.
inline constexpr std::size_t copies_per_visit = 4;

/// The variables of all sets and maps that the engine remembers for the next round of a loop.
inline constexpr std::size_t most_known_variables = std::size_t{1} << 15U;
/// Going level by level, an operation makes all its requests before its first node. So under a
/// limit on new nodes, requests may take this many times the room of those and the stored ones.
inline constexpr std::size_t held_per_allowed_node = 8;
/// Short steps between two looks at the clock: well under a millisecond of work.
inline constexpr std::uint64_t steps_between_polls = 1024;

}  // namespace tuned
}  // namespace chaindd::internal
