#include <algorithm>
#include <chaindd/count.hpp>
#include <chaindd/errors.hpp>
#include <string>

#include "query/levels.hpp"
#include "query/tally.hpp"

namespace chaindd {
namespace {

__extension__ using CountWord = unsigned __int128;

/// With under 128 variables all counts fit a word, and one plain pass is far quicker than a fold.
mpz_class count_in_words(const Function& f) {
  const detail::OrderLock lock(f.manager());
  const Diagram diagram = detail::diagram_as_stored(f);
  const auto levels = static_cast<Level>(diagram.variable_count());
  const bool suppressed = is_zero_suppressed(diagram.kind());
  detail::QueryMemory(lock.manager())
      .add(diagram.nodes().size() * (sizeof(Node) + sizeof(CountWord)));
  // Without zero suppression a count is over all levels, so an edge needs no look at its node.
  const CountWord all = CountWord{1} << (suppressed ? 0 : levels);
  std::vector<CountWord> counts;
  counts.reserve(diagram.nodes().size());
  const auto count_of = [&](Edge edge) {
    const CountWord count = !edge.is_leaf() ? counts[edge.index()] : edge.leaf_value() ? all : 0;
    return edge.is_complemented() ? all - count : count;
  };
  for (const Node& node : diagram.nodes()) {
    if (counts.size() % 4096 == 0) {
      detail::checkpoint(lock.manager());
    }
    const Level span = node.bottom - node.top;
    const CountWord lo = count_of(node.lo);
    const CountWord hi = count_of(node.hi);
    counts.push_back(suppressed ? (lo + hi) << span : hi - (hi >> (span + 1)) + (lo >> (span + 1)));
  }
  const CountWord count = count_of(diagram.roots().front());
  mpz_class total;
  mpz_import(total.get_mpz_t(), 1, 1, sizeof count, 0, 0, &count);
  return total;
}

}  // namespace

mpz_class Function::count() const {
  if (manager().variable_count() < 8 * sizeof(CountWord)) {
    return count_in_words(*this);
  }
  mpz_class total;
  fold(*this, detail::Counter{}).store_in(total);
  return total;
}

mpz_class count(const Function& f, const Set& variables) {
  const Manager manager = f.manager();
  const std::vector<Level> levels = detail::levels_of(manager, variables);
  for (const Variable variable : f.support()) {
    if (!std::ranges::binary_search(levels, manager.level_of(variable))) {
      throw UsageError("the function depends on " + manager.name(variable) +
                       ", which is not among the variables to count over");
    }
  }
  return f.count() >> (manager.variable_count() - levels.size());
}

double probability(const Function& f, const std::vector<double>& chances) {
  std::vector<LiteralWeights<double>> weights;
  weights.reserve(chances.size());
  for (const double chance : chances) {
    if (!(chance >= 0 && chance <= 1)) {
      throw UsageError("the chance of variable " + std::to_string(weights.size()) + " is " +
                       std::to_string(chance) + ", not between 0 and 1");
    }
    weights.push_back({1 - chance, chance});
  }
  return weighted_count(f, weights);
}

}  // namespace chaindd
