#include "store/node_store.hpp"

#include <algorithm>
#include <array>
#include <chaindd/errors.hpp>
#include <thread>
#include <vector>

#include "store/marks.hpp"

namespace chaindd::internal {
namespace {

// Counting bits is a third of a collection without the instruction, which baseline x86-64 lacks.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
[[gnu::target_clones("popcnt", "default"), gnu::flatten]]
#endif
std::size_t
copy_survivors(Nodes nodes, const Marks& marks, std::size_t begin, std::size_t end,
               Node* survivors) {
  std::size_t count = 0;
  marks.for_each(begin, end, [&](NodeIndex index) {
    const Node& node = nodes[index];
    survivors[count++] = {marks.moved(node.lo), marks.moved(node.hi), node.top, node.bottom};
  });
  return count;
}

}  // namespace

NodeStore::NodeStore(Budget& budget, ThreadPool& pool)
    : pool_(pool), nodes_(budget), table_(budget, pool, tuned::first_capacity) {
  nodes_.reserve(tuned::first_capacity);
  nodes_[leaf_index] = filler_node;
}

void NodeStore::make_room(std::size_t count) {
  assert(!is_shared_);
  if (size_ + count > max_nodes) {
    throw MemoryLimitError("the operation needs more than the 2^30 nodes that a manager can hold");
  }
  limit_ = 0;
  nodes_.reserve(size_ + count);
  limit_ = std::min(nodes_.capacity(), table_.make_room({nodes_.data(), size_}, count));
}

Edge NodeStore::extend_run(Level top, Edge below) {
  Level level = (*this)[below].top;
  const Level bottom = (*this)[below].bottom;
  while (level > top && (is_shared_ || number(below.node()) + 1 != size_)) {
    below = find_or_add({below, below, --level, bottom});
  }
  // The last node has no parent yet, so the rest is new.
  if (level > top) {
    reserve(level - top);
    lookups_ += level - top;
    Node* const nodes = nodes_.data();
    for (; level > top; below = Edge::to(below.node() + 1)) {
      nodes[number(below.node()) + 1] = {below, below, --level, bottom};
    }
    size_ = number(below.node()) + 1;
  }
  return below;
}

// For the node that has been written after the last.
NodeIndex NodeStore::find_or_add_far(std::uint64_t hash) {
  const auto fresh = static_cast<NodeIndex>(size_);
  const NodeIndex index = table_.view().far.find_or_enter<false>(
      hash, fresh, [&](NodeIndex other) { return nodes_[other] == nodes_[fresh]; });
  table_.count_far_entries(index == fresh ? 1 : 0);
  return index;
}

void NodeStore::trim(std::size_t expected_size) noexcept {
  limit_ = 0;
  nodes_.shrink(std::max(size_, expected_size));
  table_.invalidate(std::max(size_, expected_size));
}

void NodeStore::compact(const Marks& marks) {
  constexpr std::size_t range_size = 2048;
  std::vector<std::atomic<bool>> has_been_read(size_ / range_size + 1);
  const auto move_range = [&](unsigned /*thread*/, std::size_t begin, std::size_t end) {
    const std::size_t target = marks.count_below(begin);
    std::array<Node, range_size> survivors;
    std::size_t count = 0;
    // Below the first gap, nothing moves.
    if (marks.count_below(end) < end) {
      count = copy_survivors(nodes(), marks, begin, end, survivors.data());
    }
    has_been_read[begin / range_size].store(true, std::memory_order_release);
    // The gaps to fill belong to this range or to earlier ones, which have been started.
    for (std::size_t range = target / range_size; range * range_size < target + count; ++range) {
      while (!has_been_read[range].load(std::memory_order_acquire)) {
        std::this_thread::yield();
      }
    }
    std::copy_n(survivors.data(), count, nodes_.data() + target);
  };
  pool_.for_ranges(size_, range_size, pool_.is_worth_splitting(marks.count() / 32), move_range);
  size_ = marks.count();
}

}  // namespace chaindd::internal
