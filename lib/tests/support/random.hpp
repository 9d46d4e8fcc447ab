#pragma once

#include <random>

#include "support/levelized.hpp"

namespace chaindd::test {

/// Seeded cases that are the same with every standard library.
class Random {
 public:
  explicit Random(unsigned seed) : generator_(seed) {}

  unsigned below(std::size_t bound) { return static_cast<unsigned>(generator_() % bound); }
  bool coin() { return below(2) == 0; }

  Order shuffled_order(unsigned variables);
  /// Runs of adjacent levels and strays, in any order and with repeats.
  Set variables(const Order& order);

  /// A function of the same levels as `like`, rich in OR, zero and don't-care chains.
  Levelized chained_function(const Levelized& like);
  /// The same, or at times rows drawn at random.
  Table table(const Order& order);

 private:
  Levelized chained_term(const Levelized& like);
  Levelized few_sets(const Levelized& like);
  Level boundary(Level levels);

  std::mt19937 generator_;
};

Order natural_order(unsigned variables);

}  // namespace chaindd::test
