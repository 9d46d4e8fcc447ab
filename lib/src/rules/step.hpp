#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "base/branchless.hpp"
#include "base/tuning.hpp"
#include "store/node.hpp"

// The vocabulary of the rules types, which are all that an algorithm knows of a kind.
//
// An operand is an Edge *seen from a level*: a function of the variables from there down. The level
// may lie above the node, among the skipped levels, or inside its chain, which is how the rest of a
// chain is passed on without making a node for it.
//
// A *block* is a range of levels over which a function is `hi` if any variable is 1, and `lo` if
// none is. One level is always a block. So are don't-cares (lo = hi), zeros (hi = 0) and OR chains.
//
// A rules type has:
//   bottom(node)                    the last level that the node covers
//   block_end(node, level)          the last level of the operand's block that starts at `level`
//   split(nodes, edges, level, ...)  the longest step that all operands of an apply can take
//   cofactors(node, edge, bottom)    the operand's `lo` and `hi` for a step that ends at `bottom`
//   holds_block(lo, hi)             whether combine() can take such a block of any length
//   combine(nodes, step, lo, hi)    the reduced form of a step with these results
//   is_true(node, edge, level, n)    whether the operand is the constant 1
namespace chaindd::internal {

/// The levels that one step of an algorithm covers: a block, or with `free_above`, don't-cares
/// followed by one decision at `bottom`.
struct Step {
  Level top;
  Level bottom;
  bool free_above = false;
};

template <std::size_t N>
using Operands = std::array<Edge, N>;

struct Cofactors {
  Edge lo;
  Edge hi;
};

/// Where to end a block that may have to be unrolled. A long step covers an aligned power of two
/// of levels, so blocks that differ only in their first level share all but a few steps.
constexpr Level shareable_end(Level top, Level end) {
  const std::uint32_t lengths = number(top) | std::bit_floor(end + 1 - top);
  const std::uint32_t length = lengths & -lengths;
  return length < tuned::shortest_long_step ? top : top + length - 1;
}

/// Where a walk that leaves nothing in a cache must end. All end on the same levels, so that the
/// cache then finds those that have met.
constexpr Level last_of_walk(Level first) {
  return Level{number(first) | (tuned::longest_walk - 1)};
}

/// What the reduction rules make of a step: `edge` itself, or if `is_node`, a node that may not be
/// stored yet and that is complemented if `edge` is.
struct Reduced {
  Node node;
  Edge edge;
  bool is_node;
};

}  // namespace chaindd::internal
