#include "reorder/interactions.hpp"

#include <algorithm>
#include <bit>

namespace chaindd::internal {
namespace {

constexpr std::size_t most_words = std::size_t{1} << 22U;

// A bit for each level of the node among the 64 from `first`.
std::uint64_t levels_among(const Node& node, Level first, bool chained) {
  const auto above = [&](Level level) {
    return level <= first ? 0 : level - first >= 64 ? ~0ULL : (1ULL << (level - first)) - 1;
  };
  return above((chained ? node.bottom : node.top) + 1) & ~above(node.top);
}

}  // namespace

Interactions::Interactions(Context& context, std::span<const Edge> roots)
    : width_(number(context.store.leaf_level()) / 64 + 1), rows_(context.budget) {
  if (std::max(64 * width_, roots.size()) * width_ > most_words) {
    return;
  }
  // The supports of all roots, 64 levels at a time.
  const Nodes nodes = context.store.nodes();
  Buffer<std::uint64_t> supports(context.budget, roots.size() * width_, 0);
  Buffer<std::uint64_t, NodeIndex> below(context.budget, context.store.size(), 0);
  for (std::uint32_t word = 0; word < width_; ++word) {
    for (NodeIndex index{1}; number(index) < context.store.size(); ++index) {
      const Node& node = nodes[index];
      below[index] = below[node.lo.node()] | below[node.hi.node()] |
                     levels_among(node, Level{64 * word}, is_chained(context.kind));
    }
    for (std::size_t root = 0; root < roots.size(); ++root) {
      supports[root * width_ + word] = below[roots[root].node()];
    }
  }
  rows_.assign(64 * width_ * width_, 0);
  for (const std::uint64_t* support = supports.begin(); support != supports.end();
       support += width_) {
    context.watchdog.tick();
    for (std::size_t word = 0; word < width_; ++word) {
      for (std::uint64_t bits = support[word]; bits != 0; bits &= bits - 1) {
        std::uint64_t* const row = &rows_[(64 * word + std::countr_zero(bits)) * width_];
        std::transform(row, row + width_, support, row, std::bit_or());
      }
    }
  }
}

}  // namespace chaindd::internal
