#include "support/random.hpp"

#include <algorithm>
#include <numeric>

namespace chaindd::test {

Order natural_order(unsigned variables) {
  Order order(variables);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

Order Random::shuffled_order(unsigned variables) {
  Order order = natural_order(variables);
  for (unsigned index = 1; index < variables; ++index) {
    std::swap(order[index], order[below(index + 1)]);
  }
  return order;
}

// Chains meet each other only if their ends often coincide or just miss.
Level Random::boundary(Level levels) {
  constexpr unsigned stretches = 6;
  const Level near = below(stretches + 1) * levels / stretches;
  return std::clamp<Level>(near + below(3), 1, levels + 1) - 1;
}

Set Random::variables(const Order& order) {
  const auto levels = static_cast<Level>(order.size());
  Set set;
  for (unsigned runs = below(4); runs > 0; --runs) {
    const Level first = boundary(levels);
    const Level end = std::min(levels, first + 1 + (coin() ? 0 : below(levels / 2 + 1)));
    const Level stride = below(4) == 0 ? 2 : 1;
    for (Level level = first; level < end; level += stride) {
      set.push_back(order[level]);
    }
  }
  return set;
}

Levelized Random::chained_term(const Levelized& like) {
  const Level levels = like.levels->count();
  Levelized term = like.constant(true);
  for (Level first = 0; first < levels;) {
    const Level end = std::max(first + 1, std::min(boundary(levels), boundary(levels) + first));
    const unsigned choice = below(8);
    if (choice < 2) {
      term = term & like.all(first, end, false);
    } else if (choice < 4) {
      term = term - like.all(first, end, false);
    } else if (choice == 4) {
      term = term & like.all(first, first + 1, true);
    }
    first = end;
  }
  return term;
}

Levelized Random::few_sets(const Levelized& like) {
  const Order& order = like.levels->order();
  const Level levels = like.levels->count();
  Levelized family = like.constant(false);
  for (unsigned sets = 1 + below(4); sets > 0; --sets) {
    Levelized set = like.all(0, levels, false);
    for (unsigned size = below(4); size > 0; --size) {
      set = change(set, order[boundary(levels - 1)]);
    }
    family = family | set;
  }
  return family;
}

Levelized Random::chained_function(const Levelized& like) {
  Levelized f = like.constant(false);
  for (unsigned terms = 1 + below(3); terms > 0; --terms) {
    const Levelized term = below(3) == 0 ? few_sets(like) : chained_term(like);
    f = coin() ? f | term : f ^ term;
  }
  return below(4) == 0 ? ~f : f;
}

Table Random::table(const Order& order) {
  if (below(5) != 0) {
    return chained_function(levelized_zero(order)).table();
  }
  const unsigned one_in = 2 + below(8);
  return {static_cast<unsigned>(order.size()), [&](Mask) { return below(one_in) == 0; }};
}

}  // namespace chaindd::test
