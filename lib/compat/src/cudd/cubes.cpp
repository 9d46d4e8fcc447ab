// Calls that make, take or find cubes.
#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

namespace {

constexpr int unreachable = 100000000;  // CUDD's length of no path.

/// A cheapest path to 1, which takes hi where both branches are as good. `cost(literal)` is that of
/// an edge. There is none for the constant 0.
template <class Cost>
std::pair<Cube, int> cheapest_path(Side& side, const Function& f, Cost cost) {
  const NodeValues<int> least(
      side.diagram_of(f), unreachable, 0,
      [&](const Diagram& diagram, const Node& node, int lo, int hi) {
        const Variable variable = diagram.variable_at(node.top);
        return std::min(lo + cost({variable, false}), hi + cost({variable, true}));
      });
  Cube path;
  for (Edge edge = least.diagram.roots().front(); !edge.is_leaf();) {
    const Node& node = least.diagram.nodes()[edge.index()];
    const Variable variable = least.diagram.variable_at(node.top);
    const Edge hi = detail::negate_if(edge.is_complemented(), node.hi);
    path.push_back({variable, least.of(hi) + cost({variable, true}) == least.of(edge)});
    edge = path.back().value ? hi : detail::negate_if(edge.is_complemented(), node.lo);
  }
  return {path, least.of_root()};
}

int one_each(Literal /*literal*/) { return 1; }

auto by_weights(const int* weights) {
  return [weights](Literal literal) {
    return !literal.value ? 0 : weights != nullptr ? weights[literal.variable] : 1;
  };
}

template <class Cost>
Function cheapest_cube(Side& side, const Function& f, Cost cost, int* length) {
  const auto [path, total] = cheapest_path(side, f, cost);
  if (length != nullptr) {
    *length = total;
  }
  return f.is_zero() ? f : f.manager().cube(path);
}

/// Drops each literal, from the top down, that the cube can do without and still imply `upper`.
Cube widened(const Cube& literals, const Function& upper) {
  const Manager manager = upper.manager();
  Cube cube = top_first(manager, literals);
  for (auto literal = cube.begin(); literal != cube.end();) {
    literal->value = !literal->value;
    const bool is_spare = implies(manager.cube(cube), upper);
    literal->value = !literal->value;
    literal = is_spare ? cube.erase(literal) : literal + 1;
  }
  return cube;
}

std::optional<Cube> as_cube(const Function& f) {
  const std::optional<Cube> path = pick_cube(f);
  return path && f.manager().cube(*path) == f ? path : std::nullopt;
}

/// A path to 1 that takes a random branch wherever it has the choice.
std::vector<int> random_path(DdManager* dd, DdNode* root) {
  const auto is_zero = [&](Handle f) { return dd->bdds.is_leaf(*f.entry) && !f.is_negated; };
  Handle f = operand(dd->bdds, root);
  require(!is_zero(f));
  std::vector<int> values(Cudd_ReadSize(dd), 2);
  while (!dd->bdds.is_leaf(*f.entry)) {
    const Level level = dd->bdds.level_of(*f.entry);
    const Handle lo = dd->bdds.child(f, level, false);
    const Handle hi = dd->bdds.child(f, level, true);
    const bool value = is_zero(lo) || (!is_zero(hi) && (dd->random() & 0x2000) != 0);
    values[f.entry->variable] = value ? 1 : 0;
    f = value ? hi : lo;
  }
  return values;
}

}  // namespace

Cube cudd::literals_of(DdManager* dd, DdNode* cube) {
  const std::optional<Cube> literals = as_cube(bdd(dd, cube));
  require(literals.has_value());
  return literals.value_or(Cube());
}

Cube cudd::next_prime(Side& side, const Function& f, const Function& upper) {
  return widened(cheapest_path(side, f, one_each).first, upper);
}

std::vector<int> cudd::values_of(const Side& side, const Cube& cube) {
  std::vector<int> values(side.variable_count(), 2);
  for (const auto [variable, value] : cube) {
    values[variable] = value ? 1 : 0;
  }
  return values;
}

DdNode* Cudd_bddComputeCube(DdManager* dd, DdNode** variables, int* values, int count) {
  return built(dd, [&] {
    std::for_each_n(variables, count, [&](DdNode* f) { operand(dd->bdds, f); });
    Function cube = dd->bdds.manager.one();
    for (int i = count; i-- > 0;) {
      cube = values == nullptr || values[i] != 0 ? cube & bdd(dd, variables[i])
                                                 : cube - bdd(dd, variables[i]);
    }
    return result(dd->bdds, cube);
  });
}

DdNode* Cudd_IndicesToCube(DdManager* dd, int* variables, int count) {
  return built(dd, [&] {
    Cube cube;
    std::for_each_n(variables, count,
                    [&](int index) { cube.push_back({dd->bdds.variable(index)}); });
    return result(dd->bdds, dd->bdds.manager.cube(cube));
  });
}

DdNode* Cudd_CubeArrayToBdd(DdManager* dd, int* values) {
  return built(dd, [&] {
    Cube cube;
    for (Variable variable = 0; variable < dd->bdds.manager.variable_count(); ++variable) {
      if (values[variable] == 0 || values[variable] == 1) {
        cube.push_back({variable, values[variable] == 1});
      }
    }
    return result(dd->bdds, dd->bdds.manager.cube(cube));
  });
}

int Cudd_CheckCube(DdManager* dd, DdNode* f) { return TRY_OR(0, as_cube(bdd(dd, f)).has_value()); }

int Cudd_BddToCubeArray(DdManager* dd, DdNode* cube, int* values) {
  return Cudd_CheckCube(dd, cube) == 0
             ? 0
             : TRY_OR(0,
                      std::ranges::copy(values_of(dd->bdds, literals_of(dd, cube)), values).out !=
                          nullptr);
}

int Cudd_bddPickOneCube(DdManager* dd, DdNode* f, char* values) {
  return values == nullptr
             ? 0
             : TRY_OR(0, std::ranges::copy(random_path(dd, f), values).out != nullptr);
}

DdNode* Cudd_bddPickOneMinterm(DdManager* dd, DdNode* f, DdNode** variables, int count) {
  return built(dd, [&] {
    std::vector<int> values = random_path(dd, f);
    Cube cube;
    for (int i = 0; i < count; ++i) {
      const Variable variable = variable_of(dd, variables[i]);
      values[variable] = values[variable] != 2 ? values[variable] : (dd->random() & 0x20) >> 5;
      cube.push_back({variable, values[variable] == 1});
    }
    return result(dd->bdds, dd->bdds.manager.cube(cube));
  });
}

DdNode* Cudd_LargestCube(DdManager* dd, DdNode* f, int* length) {
  return TRY_BDD(cheapest_cube(dd->bdds, bdd(dd, f), one_each, length));
}
int Cudd_ShortestLength(DdManager* dd, DdNode* f, int* weights) {
  return TRY_OR(CUDD_OUT_OF_MEM, cheapest_path(dd->bdds, bdd(dd, f), by_weights(weights)).second);
}

DdNode* Cudd_ShortestPath(DdManager* dd, DdNode* f, int* weights, int* support, int* length) {
  return built(dd, [&] {
    if (support != nullptr) {
      std::fill_n(support, Cudd_ReadSize(dd), 0);
      std::ranges::for_each(bdd(dd, f).support(),
                            [&](Variable variable) { support[variable] = 1; });
    }
    return result(dd->bdds, cheapest_cube(dd->bdds, bdd(dd, f), by_weights(weights), length));
  });
}

DdNode* Cudd_bddMakePrime(DdManager* dd, DdNode* cube, DdNode* f) {
  return Cudd_bddLeq(dd, cube, f) == 0 || Cudd_CheckCube(dd, cube) == 0
             ? nullptr
             : TRY_BDD(dd->bdds.manager.cube(widened(literals_of(dd, cube), bdd(dd, f))));
}

// A literal that every solution has is on every path.
DdNode* Cudd_FindEssential(DdManager* dd, DdNode* f) {
  return built(dd, [&] {
    const Function function = bdd(dd, f);
    Cube cube = pick_cube(function).value_or(Cube());
    std::erase_if(cube, [&](Literal literal) {
      return !implies(function, dd->bdds.manager.cube({literal}));
    });
    return result(dd->bdds, dd->bdds.manager.cube(cube));
  });
}

int Cudd_bddIsVarEssential(DdManager* dd, DdNode* f, int variable, int value) {
  return TRY_OR(
      0, implies(bdd(dd, f), dd->bdds.manager.cube({{dd->bdds.variable(variable), value != 0}})));
}
