#include "sketch/chains.hpp"

namespace chaindd::viz {
namespace {

Chain chain_into(Edge hi) { return is_false(hi) ? Chain::zero : Chain::or_chain; }

}  // namespace

std::vector<Chain> find_chains(const std::vector<Node>& nodes, std::optional<Kind> kind) {
  const bool merges_or = !kind || !is_zero_suppressed(*kind);
  const bool merges_dont_care = !kind || is_zero_suppressed(*kind);
  std::vector<Chain> chains(nodes.size(), Chain::none);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    if (node.top != node.bottom) {
      chains[i] = merges_or ? chain_into(node.hi) : Chain::dont_care;
    }
    if (node.lo.is_leaf() || nodes[node.lo.index()].top != node.bottom + 1) {
      continue;
    }
    const Node& next = nodes[node.lo.index()];
    Chain& next_chain = chains[node.lo.index()];
    if (merges_dont_care && node.lo == node.hi) {
      chains[i] = Chain::dont_care;
      next_chain = next.lo == next.hi ? Chain::dont_care : next_chain;
    } else if (merges_or && next.lo != next.hi &&
               node.hi == (node.lo.is_complemented() ? ~next.hi : next.hi)) {
      chains[i] = next_chain = chain_into(node.hi);
    }
  }
  return chains;
}

}  // namespace chaindd::viz
