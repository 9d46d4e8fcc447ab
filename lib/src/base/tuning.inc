// The heuristic numbers that can be set without a rebuild: NUMBER(name, default, least, most).
// tuning.hpp says how to set them, and how they were chosen.

// Apply

/// Recursive calls before an operation starts again level by level. Recursion is quicker on what
/// fits the processor's cache, but its work is lost on a restart. This also bounds the stack.
NUMBER(depth_first_budget, 500, 0, 5000)
/// After a large operation the next one is mostly large too, so its budget is divided by this.
NUMBER(budget_cut_after_large, 32, 1, 1000)
/// Steps that do not recurse are cheaper than calls, so a call's budget buys this many.
NUMBER(steps_per_call, 8, 1, 1000)
/// One level in so many uses the cache. A hit saves all steps below it, so few levels will do.
NUMBER(cached_level_interval, 5, 1, 1000)
/// A level with more requests than this leaves the cache alone, since it would only flush it.
NUMBER(widest_cached_level, 2048, 0, 1U << 30U)
/// The cache's entries at most. A larger one finds more, but each lookup waits for memory.
NUMBER(largest_cache, 1U << 22U, 0, 1U << 30U)
/// Composition with up to so many functions is a Shannon expansion, which takes 2^k operations.
NUMBER(most_expanded_replacements, 3, 0, 8)

// Threads

/// The fewest steps that are split across threads. Below that, waking them costs more.
NUMBER(parallel_threshold, 32768, 1, 1U << 30U)
/// Each thread gets so many slices of a level. More of them even out the work, but share less.
NUMBER(slices_per_thread, 16, 1, 4096)

// Garbage collection. Little garbage keeps small work in the processor's cache, and large work
// within memory. More of it saves collections, each of which empties the cache of results.

/// The garbage that a young manager tolerates, in nodes.
NUMBER(least_garbage, 1U << 12U, 1, 1U << 30U)
/// The same after `collections_while_young`, when the manager is probably running a long loop.
NUMBER(least_garbage_in_loops, 1U << 14U, 1, 1U << 30U)
NUMBER(collections_while_young, 16, 0, 1U << 30U)
/// Garbage may be this multiple of the live nodes, up to `most_cheap_garbage` nodes.
NUMBER(cheap_garbage_factor, 4, 0, 100)
NUMBER(most_cheap_garbage, 1U << 18U, 1, 1U << 30U)
/// Beyond that, garbage may be this percentage of the live nodes.
NUMBER(garbage_percent, 50, 1, 1000)
