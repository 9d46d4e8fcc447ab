// Solutions, counts and sizes. Counts add doubles in BuDDy's order, so they round as its do.
#include <cmath>
#include <numbers>

#include "buddy/package.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::buddy;

namespace {

/// The first path of `f` to 1. Those of `variables` that it skips get this value.
Function first_solution(const Function& f, const Set& variables, bool value) {
  std::optional<Cube> path = pick_cube(f);
  if (!path) {
    return f;
  }
  const auto tested = std::ssize(*path);
  for (const Variable variable : variables) {
    if (!std::ranges::binary_search(path->begin(), path->begin() + tested, variable, {},
                                    &Literal::variable)) {
      path->push_back({variable, value});
    }
  }
  return package->manager.cube(*path);
}

/// `scale(value, levels)` accounts for the levels that an edge skips.
template <class Scale, class Add>
double count_with(BDD f, double zero, double one, Scale scale, Add add) {
  const NodeValues<double> counts(
      package->diagram_of(function_of(f)), zero, one,
      [&](const Diagram& diagram, const Node& node, double lo, double hi) {
        return add(scale(lo, diagram.top(node.lo) - node.top - 1),
                   scale(hi, diagram.top(node.hi) - node.top - 1));
      });
  return scale(counts.of_root(), counts.diagram.top(counts.diagram.roots().front()));
}

/// Without so many variables that `f` does not depend on. The count of all may be past any double.
double solution_count(BDD f, int ignored = 0) {
  const auto scale = [](double count, Level levels) {
    return levels == 0 ? count : std::scalbln(count, levels);
  };
  const double all = count_with(f, 0, 1, scale, std::plus());
  if (std::isfinite(all) || ignored == 0) {
    return std::scalbn(all, -ignored);
  }
  long exponent = 0;
  const double digits = mpz_get_d_2exp(&exponent, function_of(f).count().get_mpz_t());
  return std::scalbln(digits, exponent - ignored);
}

/// It is -1 for no solution.
double log_of_solution_count(BDD f) {
  const auto scale = [](double log, Level levels) { return log < 0 ? log : log + levels; };
  return count_with(f, -1, 0, scale, [](double lo, double hi) {
    const auto [less, more] = std::minmax(lo, hi);
    return less < 0 ? more : more + std::log(1 + std::pow(2, less - more)) / std::numbers::ln2;
  });
}

int variables_outside(BDD set) {
  return package->variable_count() - static_cast<int>(static_cast<const Set&>(set_of(set)).size());
}

}  // namespace

BDD bdd_support(BDD f) {
  return function_or_false([&] {
    const Set support = function_of(f).support();
    return support.empty() ? function_of(0) : cube_of({support.begin(), support.end()});
  });
}

BDD bdd_satone(BDD f) { return TRY_BDD(first_solution(function_of(f), {}, false)); }
BDD bdd_fullsatone(BDD f) {
  return TRY_BDD(first_solution(function_of(f), package->manager.order(), false));
}

BDD bdd_satoneset(BDD f, BDD set, BDD polarity) {
  return function_or_false([&] {
    require(f == 0 || polarity == 0 || polarity == 1, BDD_ILLBDD);
    const Function& function = function_of(f);
    return first_solution(function, set_of(set), polarity == 1);
  });
}

void bdd_allsat(BDD f, bddallsathandler handler) {
  value_or_zero([&] {
    std::vector<char> values;
    for (const Cube& path : cubes(function_of(f))) {
      values.assign(package->variable_count(), -1);
      for (const auto [variable, value] : path) {
        values[variable] = value ? 1 : 0;
      }
      handler(values.data(), static_cast<int>(values.size()));
    }
  });
}

double bdd_satcount(BDD f) { return TRY(solution_count(f)); }
double bdd_satcountln(BDD f) { return TRY(log_of_solution_count(f)); }
double bdd_pathcount(BDD f) {
  return TRY(count_with(
      f, 0, 1, [](double count, Level /*skipped*/) { return count; }, std::plus()));
}

double bdd_satcountset(BDD f, BDD set) {
  return set < 2 || f == 0 ? 0 : TRY(std::max(solution_count(f, variables_outside(set)), 1.0));
}

double bdd_satcountlnset(BDD f, BDD set) {
  return set < 2 ? 0 : TRY(std::max(log_of_solution_count(f) - variables_outside(set), 0.0));
}

int bdd_nodecount(BDD f) {
  return TRY_INT(std::max<std::size_t>(package->size_of(entry_of(f)), 2) - 2);
}

int bdd_anodecount(BDD* functions, int count) {
  return number_or_code([&] {
    std::vector<Function> all{function_of(0), function_of(1)};
    std::transform(functions, functions + std::max(count, 0), std::back_inserter(all), function_of);
    return package->size_of(all) - 2;
  });
}

int* bdd_varprofile(BDD f) {
  return value_or_zero([&] {
    const Diagram diagram = package->diagram_of(function_of(f));
    std::vector<int> counts(package->variable_count());
    for (const Node& node : diagram.nodes()) {
      ++counts[diagram.variable_at(node.top)];
    }
    return malloc_copy<int>(counts);
  });
}
