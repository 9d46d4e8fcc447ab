#include "view/fingerprints.hpp"

#include <random>

namespace chaindd::internal {

Fingerprints::Fingerprints(const Context& context, std::uint32_t seed)
    : kind_(context.kind),
      nodes_(context.store.nodes()),
      products_(number(nodes_.leaf_level()) + 1, 1),
      inverses_(products_),
      values_(context.store.size()) {
  std::mt19937_64 random(seed);
  std::vector<std::uint64_t> chances(number(nodes_.leaf_level()));
  for (std::size_t level = 0; level < chances.size(); ++level) {
    chances[level] = 2 + random() % (prime - 2);
    products_[level + 1] = products_[level] * chances[level] % prime;
  }
  // By Fermat, the inverse of x is x to the power of prime - 2.
  std::uint64_t& inverse = inverses_.back();
  for (std::uint64_t x = products_.back(), bits = prime - 2; bits != 0; bits /= 2) {
    inverse = bits % 2 == 1 ? inverse * x % prime : inverse;
    x = x * x % prime;
  }
  for (std::size_t level = chances.size(); level-- > 0;) {
    inverses_[level] = inverses_[level + 1] * chances[level] % prime;
  }
}

std::uint64_t Fingerprints::all_false(Level first, Level end) const {
  return products_[number(end)] * inverses_[number(first)] % prime;
}

Level Fingerprints::bottom_of(const Node& node) const {
  return is_chained(kind_) ? node.bottom : node.top;
}

Fingerprints::Value Fingerprints::of(Edge edge, Level level) const {
  const Value plain = values_[number(edge.node())];
  const Value value = edge.is_complemented() ? negation(plain) : plain;
  const bool skips_zeros = is_zero_suppressed(kind_) && level < nodes_[edge].top;
  return skips_zeros ? value * all_false(level, nodes_[edge].top) % prime : value;
}

Fingerprints::Value Fingerprints::of_chain(const Node& node, Level first) const {
  const Level end = bottom_of(node) + 1;
  const std::uint64_t lo = of(node.lo, end);
  const std::uint64_t hi = of(node.hi, end);
  return (hi + all_false(first, end) * (prime + lo - hi)) % prime;
}

Fingerprints::Value Fingerprints::of_decision(NodeIndex index) const {
  return of_chain(nodes_[index], bottom_of(nodes_[index]));
}

// The chain of a CZDD is of don't-cares, which change no probability.
void Fingerprints::add(NodeIndex index) {
  const Node& node = nodes_[index];
  values_[number(index)] = of_chain(node, is_zero_suppressed(kind_) ? bottom_of(node) : node.top);
}

}  // namespace chaindd::internal
