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
/// From so many nodes or steps on, memory that is not in use goes back to the system at once.
/// Fetching it again costs a few percent of the time, and lowers the peak by more.
NUMBER(frugal_size, 1U << 23U, 0, 1U << 30U)

// Sifting. Each of these trades its time against the size of the result.

/// A variable turns round once the diagrams have grown by this percentage. Far places behind such a
/// hill are rarely better, and cost the most.
NUMBER(growth_percent, 20, 0, 1000)
/// The same for several groups that move as one, in the middle of other work.
NUMBER(wide_growth_percent, 10, 0, 1000)
/// Among many variables a percentage of the whole is too much. So growth is also limited to this
/// multiple of the group's own nodes and those of an average level.
NUMBER(growth_per_own_node, 30, 0, 10000)
/// A pass of single variables ends after this many times the diagrams' size in work without a gain.
/// Sifting is otherwise quadratic in the variables.
NUMBER(patience, 1000, 0, 1U << 20U)
/// The same for passes of several groups at a time, and for a last pass that keeps the chains.
NUMBER(wide_patience, 300, 0, 1U << 20U)
NUMBER(patience_with_chains, 100, 0, 1U << 20U)
/// These nodes are added to that size, since small diagrams are cheap to sift in full.
NUMBER(least_patient_size, 2000, 0, 1U << 30U)
/// Automatic sifting moves pairs, and below this size also fours. An early mistake costs the most.
NUMBER(small_enough_for_fours, 20000, 0, 1U << 30U)
/// sift() moves up to so many groups at a time, or one in `widest_group_share` of all.
NUMBER(widest_group, 16, 1, 1U << 20U)
NUMBER(widest_group_share, 32, 1, 1U << 20U)
/// It starts again with single variables after each pass that gains more than this percentage.
NUMBER(stable_percent, 2, 0, 100)
/// A chained diagram is sifted without its chains if that makes it at most so many times as large.
NUMBER(most_unrolling, 3, 1, 1000)
/// Past this many swaps, set_order() builds the diagrams again instead.
NUMBER(most_swaps, 1U << 24U, 0, 1U << 30U)

// Automatic reordering

/// The live nodes at which it starts. Small diagrams sift quickly, and a bad order is easier to
/// repair early.
NUMBER(first_reordering, 4096, 1, 1U << 30U)
/// Sifting has helped if it saves this percentage.
NUMBER(helpful_percent, 10, 0, 100)
/// The next one comes when the live nodes have grown to this percentage of what the last one left,
NUMBER(reorder_percent, 200, 101, 10000)
/// or to this, if that one has not helped.
NUMBER(unhelpful_reorder_percent, 300, 101, 10000)
/// An operation is interrupted for a sifting once it has made this many nodes, or the number at
/// which the next sifting is due if that is more.
NUMBER(first_allowance, 16000, 1, 1U << 30U)
/// The allowance then grows to this percentage, or doubles if the sifting has not helped. Slow
/// growth gives more chances to find an order, but each interruption loses the work done.
NUMBER(allowance_percent, 130, 101, 10000)
/// So many of the interrupted operation's nodes are sifted too, so that the order suits its result.
/// Keeping all of them is slow, and fits the order to nodes that the next try will not make.
NUMBER(sampled_nodes, 30, 1, 1U << 30U)
