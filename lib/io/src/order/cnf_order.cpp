#include "order/cnf_order.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "cnf/conjunction.hpp"
#include "order/arrangement.hpp"
#include "order/tuning.hpp"

namespace chaindd::io {
namespace {

/// The variables of each constraint, ascending, without repeated lists.
Lists scopes_of(const Constraints& formula) {
  Lists scopes;
  std::vector<Variable> scope;
  for (Index i = 0; i < formula.size(); ++i) {
    scope.resize(formula[i].size());
    std::ranges::transform(formula[i], scope.begin(), variable_of);
    std::ranges::sort(scope);
    scopes.add(scope);
  }
  return scopes.distinct();
}

/// Joins the short scopes that differ only in their rarest variable. A feature that many others
/// imply costs one bit in a cut, however many of them lie beyond it.
Lists with_stars_merged(const Lists& scopes, const Lists& uses) {
  Lists hubs;
  for (Index i = 0; i < scopes.size(); ++i) {
    std::vector<Variable> hub(scopes[i].begin(), scopes[i].end());
    if (hub.size() == 2 || hub.size() == 3) {
      hub.erase(std::ranges::min_element(hub, {}, [&](Variable v) { return uses[v].size(); }));
    }
    hubs.add(hub);
  }
  const std::vector<Index> firsts = hubs.first_equals();
  return Lists::grouped(scopes.size(), [&](auto put) {
    for (Index i = 0; i < scopes.size(); ++i) {
      for (const Variable variable : scopes[i]) {
        put(firsts[i], variable);
      }
    }
  });
}

/// Arranges the scopes of up to `max_length` so that few variables cross any point, and lists the
/// variables as they first appear. Those of longer scopes alone follow a fellow member.
Ordering dual_order(const Lists& scopes, Index variables, std::size_t max_length, unsigned percent,
                    Random& random) {
  Lists kept;
  for (Index i = 0; i < scopes.size(); ++i) {
    if (scopes[i].size() <= max_length) {
      kept.add(scopes[i]);
    }
  }
  std::vector<Index> rank(variables, no_index);
  Index next = 0;
  for (const Index scope : arrange(kept.transposed(variables), kept.size(), percent, random)) {
    for (const Variable variable : kept[scope]) {
      rank[variable] = std::min(rank[variable], next++);
    }
  }
  for (Index i = 0; i < scopes.size(); ++i) {
    Index last = 0;
    for (const Variable variable : scopes[i]) {
      last = rank[variable] == no_index ? last : std::max(last, rank[variable]);
    }
    for (const Variable variable : scopes[i]) {
      rank[variable] = rank[variable] == no_index ? last : rank[variable];
    }
  }
  Ordering order = indices(variables);
  std::ranges::stable_sort(order, {}, [&](Variable variable) { return rank[variable]; });
  return order;
}

/// A bound on the nodes, roughly. No cut needs more bits than there are scopes across it, or
/// variables of those scopes on either side.
double estimate_nodes(const Lists& scopes, const Ordering& order) {
  const std::vector<Level> level_of = positions_in(order);
  std::vector<Level> highest = level_of;  // Of the variables that share a scope with each.
  std::vector<Level> lowest = level_of;
  std::vector<std::array<int, 3>> changes(order.size());
  const auto count = [&](int what, Level from, Level to) {
    ++changes[from][what];
    --changes[to][what];
  };
  for (Index i = 0; i < scopes.size(); ++i) {
    const auto [top, bottom] =
        std::ranges::minmax(scopes[i], {}, [&](Variable variable) { return level_of[variable]; });
    count(0, level_of[top], level_of[bottom]);
    for (const Variable variable : scopes[i]) {
      highest[variable] = std::min(highest[variable], level_of[top]);
      lowest[variable] = std::max(lowest[variable], level_of[bottom]);
    }
  }
  for (const Variable variable : order) {
    count(1, highest[variable], level_of[variable]);
    count(2, level_of[variable], lowest[variable]);
  }
  constexpr int widest = 900;  // Sums stay finite.
  double nodes = 0;
  std::array<int, 3> across{};
  for (const std::array<int, 3>& change : changes) {
    std::ranges::transform(across, change, across.begin(), std::plus());
    nodes += std::ldexp(1, std::min(std::ranges::min(across), widest));
  }
  return nodes;
}

Ordering connected_order(const Constraints& part, OrderWatch& watch) {
  const auto variables = static_cast<Index>(part.variable_count);
  const Lists scopes = scopes_of(part);
  if (variables < 4 || scopes.size() == 1) {
    return indices(variables);
  }
  const Lists stars = with_stars_merged(scopes, scopes.transposed(variables));
  Random random;
  std::vector<std::function<Ordering(unsigned)>> methods{
      [&](unsigned percent) { return arrange(stars, variables, percent, random); },
      [&](unsigned percent) { return dual_order(scopes, variables, 20, percent, random); },
      [&](unsigned percent) { return arrange(scopes, variables, percent, random); },
      [&](unsigned percent) { return dual_order(scopes, variables, SIZE_MAX, percent, random); }};
  // A large part gets fewer tries, and one that looks easy only the first of each method.
  std::vector<unsigned> percents{75, 60, 90};
  percents.resize(scopes.total_length() < 30'000 ? 3 : 1);
  methods.resize(scopes.total_length() < 300'000 ? 4 : 2);
  const double easy = 64.0 * variables;

  Race race{.program_for = [&](const Ordering& order) { return conjunction_of(part, order); },
            .steps = tuned::cnf_race_steps,
            .sifting = tuned::cheap_sifting};
  for (const auto& method : methods) {
    std::pair<double, Ordering> best(HUGE_VAL, {});
    for (auto percent = percents.begin(); percent != percents.end() && best.first > easy;) {
      watch.report(static_cast<double>(race.orders.size()) / 8);
      const Ordering order = method(*percent++);
      best = std::min(best, {estimate_nodes(scopes, order), order});
    }
    race.orders.push_back(std::move(best.second));
  }
  race.orders.push_back(indices(variables));
  return winner_of(race, watch);
}

/// The constraints over one part's variables, which are numbered from 0.
Constraints part_of(const Constraints& formula, IndexSpan variables, IndexSpan constraints) {
  Constraints part{variables.size()};
  for (const Variable variable : formula.hidden.empty() ? IndexSpan() : variables) {
    part.hidden.push_back(formula.hidden[variable]);
  }
  for (const Index constraint : constraints) {
    std::vector<Lit> lits;
    for (const Lit lit : formula[constraint]) {
      const auto found = std::ranges::lower_bound(variables, variable_of(lit));
      lits.push_back(lit_of(static_cast<Variable>(found - variables.begin()), is_negated(lit)));
    }
    (part.*formula.type_of(constraint)).add(lits);
  }
  return part;
}

}  // namespace

Ordering cnf_order(const Simplified& formula, OrderWatch& watch) {
  const Constraints& core = formula.core;
  const auto count = static_cast<Index>(core.variable_count);
  Partition parts(count);
  for (Index i = 0; i < core.size(); ++i) {
    for (const Lit lit : core[i]) {
      parts.join(variable_of(core[i].front()), variable_of(lit));
    }
  }
  const Lists constraints = Lists::grouped(count, [&](auto put) {
    for (Index i = 0; i < core.size(); ++i) {
      if (!core[i].empty()) {
        put(parts.find(variable_of(core[i].front())), i);
      }
    }
  });
  const auto variables_by = [&](std::size_t keys, auto key_of) {
    return Lists::grouped(keys, [&](auto put) {
      for (Variable variable = 0; variable < count; ++variable) {
        put(key_of(variable), variable);
      }
    });
  };
  const Lists members = variables_by(count, [&](Variable v) { return parts.find(v); });
  const Lists equal_to = variables_by(2 * count + 2, [&](Variable v) { return formula.values[v]; });

  Ordering order;
  const auto place = [&](Variable variable) {
    for (const Lit lit : {lit_of(variable), lit_of(variable, true)}) {
      order.insert(order.end(), equal_to[lit].begin(), equal_to[lit].end());
    }
  };
  place(variable_of(formula.truth()));
  std::vector<Variable> free;
  for (Index root = 0; root < count; ++root) {
    const IndexSpan variables = members[root];
    if (constraints[root].empty()) {
      free.insert(free.end(), variables.begin(), variables.end());
      continue;
    }
    const auto placed = static_cast<double>(order.size());
    watch.begin_part(placed / count, (placed + static_cast<double>(variables.size())) / count);
    const Constraints part = part_of(core, variables, constraints[root]);
    for (const Variable local : connected_order(part, watch)) {
      place(variables[local]);
    }
  }
  std::ranges::for_each(free, place);
  return order;
}

}  // namespace chaindd::io
