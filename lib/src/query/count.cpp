#include <algorithm>
#include <chaindd/count.hpp>
#include <chaindd/errors.hpp>
#include <string>

#include "query/levels.hpp"
#include "query/tally.hpp"

namespace chaindd {

mpz_class Function::count() const {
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
