#include "support/levelized.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace chaindd::test {

Levels::Levels(Order order) : order_(std::move(order)), nodes_{{count(), 0, 0}, {count(), 1, 1}} {
  for (const Id value : {0, 1}) {
    std::vector<Id>& constant = constants_[value];
    constant.assign(count() + 1, value);
    for (Level level = count(); level-- > 0;) {
      constant[level] = node(constant[level + 1], constant[level + 1]);
    }
  }
}

Levels::Id Levels::node(Id lo, Id hi) {
  const auto [entry, is_new] = unique_.try_emplace(std::uint64_t{lo} << 32U | hi, nodes_.size());
  if (is_new) {
    nodes_.push_back({nodes_[lo].level - 1, lo, hi});
  }
  return entry->second;
}

Levels::Id Levels::apply(Operation operation, Id f, Id g) {
  if (f < 2) {
    switch (operation) {
      case Operation::either:
        return f | g;
      case Operation::differ:
        return f ^ g;
      case Operation::quotient:
        return f | (g ^ 1U);
      default:
        return f & g;
    }
  }
  const std::uint64_t key = (static_cast<std::uint64_t>(operation) << 30U | f) << 30U | g;
  if (const auto found = results_.find(key); found != results_.end()) {
    return found->second;
  }
  const Id result = expand(operation, nodes_[f], nodes_[g]);
  results_.emplace(key, result);
  return result;
}

Levels::Id Levels::expand(Operation operation, Branch f, Branch g) {
  const auto same = [&](Id a, Id b) { return apply(operation, a, b); };
  const auto either = [&](Id a, Id b) { return apply(Operation::either, a, b); };
  const auto without = [&](Id a, Operation closure, Id b) {
    return apply(Operation::differ, a, apply(Operation::both, a, apply(closure, b, b)));
  };
  const Id none = constant(false, f.level + 1);
  const Id lo = same(f.lo, g.lo);
  const Id hi = same(f.hi, g.hi);
  switch (operation) {
    case Operation::join:
      return node(lo, either(hi, either(same(f.lo, g.hi), same(f.hi, g.lo))));
    case Operation::meet:
      return node(either(lo, either(same(f.lo, g.hi), same(f.hi, g.lo))), hi);
    case Operation::quotient:
      return node(apply(Operation::both, lo, hi), g.hi == none ? same(f.hi, g.lo) : none);
    case Operation::all_subsets:
      return node(either(lo, hi), hi);
    case Operation::all_supersets:
      return node(lo, either(lo, hi));
    case Operation::minimal:
      return node(lo, without(hi, Operation::all_supersets, f.lo));
    case Operation::maximal:
      return node(without(lo, Operation::all_subsets, f.hi), hi);
    default:
      return node(lo, hi);
  }
}

Levelized Levelized::all(Level first, Level end, bool value) const {
  Levels::Id id = 1;
  for (Level level = levels->count(); level-- > 0;) {
    const Levels::Id other =
        first <= level && level < end ? levels->constant(false, level + 1) : id;
    id = value ? levels->node(other, id) : levels->node(id, other);
  }
  return {levels, id};
}

Levelized Levelized::variable(Variable variable) const {
  const Order& order = levels->order();
  const auto level = static_cast<Level>(std::ranges::find(order, variable) - order.begin());
  return all(level, level + 1, true);
}

mpz_class Levelized::count() const {
  return bottom_up(
      *this, [](bool value) { return mpz_class(value ? 1 : 0); },
      [](Level, const mpz_class& lo, const mpz_class& hi) { return mpz_class(lo + hi); });
}

Set Levelized::support() const {
  std::set<Variable> variables;
  bottom_up(
      *this, [](bool value) { return Levels::Id{value}; },
      [&](Level level, Levels::Id lo, Levels::Id hi) {
        if (lo != hi) {
          variables.insert(levels->order()[level]);
        }
        return levels->node(lo, hi);
      });
  return {variables.begin(), variables.end()};
}

Table Levelized::table() const {
  return {levels->count(), [&](Mask mask) {
            Levels::Id id = root;
            for (const Variable variable : levels->order()) {
              id = ((mask >> variable) & 1U) != 0 ? (*levels)[id].hi : (*levels)[id].lo;
            }
            return id == 1;
          }};
}

Levelized levelized_zero(const Order& order) {
  return Levelized{std::make_shared<Levels>(order)}.constant(false);
}

Levelized levelized(const Table& table, const Order& order) {
  const auto levels = std::make_shared<Levels>(order);
  const auto tree = [&](const auto& self, Level level, Mask mask) -> Levels::Id {
    if (level == order.size()) {
      return table[mask] ? 1 : 0;
    }
    return levels->node(self(self, level + 1, mask),
                        self(self, level + 1, mask | 1U << order[level]));
  };
  return {levels, tree(tree, 0, 0)};
}

}  // namespace chaindd::test
