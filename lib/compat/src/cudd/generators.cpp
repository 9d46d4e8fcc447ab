// Generators, and the printing of what they list.
#include <functional>

#include "cudd/manager.hpp"

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

struct DdGen {
  DdManager* dd;
  std::function<bool(DdGen&)> step;  ///< Finds the next element, if there is one.
  bool is_empty = false;
  std::vector<int> cube;
  DdNode* node = nullptr;
};

namespace {

/// The paths of a ZDD that end in 1. For printing, hi comes first, a skipped variable is 0, and one
/// whose branches are equal is 2. Otherwise lo comes first, and a skipped variable is 2.
auto family_paths(const Diagram& diagram, bool is_for_printing) {
  struct Fork {
    Edge edge;
    std::size_t length;  // Of the path before its last step.
    std::pair<Variable, int> step;
  };
  std::vector<Fork> forks{{diagram.roots().front(), 0, {0, -1}}};
  return [=, path = std::vector<std::pair<Variable, int>>()](DdGen& gen) mutable {
    while (!forks.empty()) {
      const Fork fork = forks.back();
      forks.pop_back();
      path.resize(fork.length);
      path.push_back(fork.step);
      if (fork.edge == Edge::leaf(true)) {
        gen.cube.assign(diagram.variable_count(), is_for_printing ? 0 : 2);
        std::for_each(path.begin() + 1, path.end(),
                      [&](auto step) { gen.cube[step.first] = step.second; });
        return true;
      }
      if (!fork.edge.is_leaf()) {
        const Node& node = diagram.nodes()[fork.edge.index()];
        const Variable variable = diagram.variable_at(node.top);
        const Fork lo{node.lo, path.size(), {variable, 0}};
        const Fork hi{node.hi, path.size(), {variable, 1}};
        if (is_for_printing && node.lo == node.hi) {
          forks.push_back({node.lo, path.size(), {variable, 2}});
        } else {
          forks.insert(forks.end(), {is_for_printing ? lo : hi, is_for_printing ? hi : lo});
        }
      }
    }
    return false;
  };
}

auto paths(const Function& f) {
  return [next = cubes(f).begin()](DdGen& gen) mutable {
    if (next == std::default_sentinel) {
      return false;
    }
    const std::vector<int> values = values_of(gen.dd->bdds, *next);
    gen.cube.assign(values.begin(), values.end());
    ++next;
    return true;
  };
}

std::function<bool(DdGen&)> any_paths(DdManager* dd, DdNode* f) {
  if (&side_for(dd, f) == &dd->zdds) {
    return family_paths(diagram_at(dd, f), false);
  }
  return paths(bdd(dd, f));
}

auto primes(Function uncovered, const Function& upper) {
  require(implies(uncovered, upper));
  return [=](DdGen& gen) mutable {
    if (uncovered.is_zero()) {
      return false;
    }
    const Cube prime = next_prime(gen.dd->bdds, uncovered, upper);
    uncovered -= gen.dd->bdds.manager.cube(prime);
    const std::vector<int> values = values_of(gen.dd->bdds, prime);
    gen.cube.assign(values.begin(), values.end());
    return true;
  };
}

/// Each node once, children before parents and the then-child first. Leaves come when they are met.
auto regular_nodes(Side& side, Handle f) {
  std::vector<DdNode*> all;
  std::array<bool, 2> is_listed{};
  const auto add_if_leaf = [&](Handle each) {
    if (side.is_leaf(*each.entry) && !std::exchange(is_listed.at(each.entry->number), true)) {
      all.push_back(pointer_to({each.entry, true}));
    }
  };
  add_if_leaf(f);
  for (Entry* const entry : side.nodes_below({f.entry}, true)) {
    add_if_leaf(entry->hi);
    add_if_leaf(entry->lo);
    all.push_back(pointer_to({entry, true}));
  }
  return [all, next = std::size_t{0}](DdGen& gen) mutable {
    gen.node = next < all.size() ? all[next++] : nullptr;
    return gen.node != nullptr;
  };
}

int advance(DdGen* gen, int** cube) {
  DdManager* const dd = gen->dd;
  gen->is_empty = gen->is_empty || !TRY_OR(false, gen->step(*gen));
  if (cube != nullptr) {
    *cube = gen->cube.data();
  }
  return gen->is_empty ? 0 : 1;
}

/// `make()` gives the generator's step.
template <class Make>
DdGen* start(DdManager* dd, int** cube, Make make) {
  DdGen* const gen = TRY_OR(static_cast<DdGen*>(nullptr), new DdGen{dd, make()});
  if (gen != nullptr) {
    advance(gen, cube);
  }
  return gen;
}

int print_all(DdGen* gen, const char* ending) {
  if (gen == nullptr) {
    return 0;
  }
  for (; !gen->is_empty; advance(gen, nullptr)) {
    std::ranges::for_each(gen->cube,
                          [&](int value) { std::fputc("01-"[value], gen -> dd -> Stdout); });
    std::fputs(ending, gen->dd->Stdout);
  }
  Cudd_GenFree(gen);
  return 1;
}

}  // namespace

DdGen* Cudd_FirstCube(DdManager* dd, DdNode* f, int** cube, CUDD_VALUE_TYPE* value) {
  *value = f == Cudd_ReadLogicZero(dd) || f == Cudd_ReadZero(dd) ? 0 : 1;
  return start(dd, cube, [&] { return any_paths(dd, f); });
}

DdGen* Cudd_FirstPrime(DdManager* dd, DdNode* lower, DdNode* upper, int** cube) {
  return start(dd, cube, [&] { return primes(bdd(dd, lower), bdd(dd, upper)); });
}
DdGen* Cudd_zddFirstPath(DdManager* dd, DdNode* f, int** path) {
  return start(dd, path, [&] { return family_paths(dd->zdds.diagram_of(zdd(dd, f)), false); });
}

DdGen* Cudd_FirstNode(DdManager* dd, DdNode* f, DdNode** node) {
  Side& side = side_for(dd, f);
  DdGen* const gen = start(dd, nullptr, [&] { return regular_nodes(side, operand(side, f)); });
  *node = gen != nullptr ? gen->node : nullptr;
  return gen;
}

int Cudd_NextCube(DdGen* gen, int** cube, CUDD_VALUE_TYPE* value) {
  *value = 1;
  return advance(gen, cube);
}

int Cudd_NextNode(DdGen* gen, DdNode** node) {
  *node = advance(gen, nullptr) != 0 ? gen->node : *node;
  return gen->is_empty ? 0 : 1;
}

int Cudd_NextPrime(DdGen* gen, int** cube) { return advance(gen, cube); }
int Cudd_zddNextPath(DdGen* gen, int** path) { return advance(gen, path); }
int Cudd_IsGenEmpty(DdGen* gen) { return gen == nullptr || gen->is_empty ? 1 : 0; }

int Cudd_GenFree(DdGen* gen) {
  delete gen;
  return 0;
}

int Cudd_PrintMinterm(DdManager* dd, DdNode* f) {
  return print_all(start(dd, nullptr, [&] { return any_paths(dd, f); }), "  1\n");
}
int Cudd_zddPrintMinterm(DdManager* dd, DdNode* f) {
  return print_all(
      start(dd, nullptr, [&] { return family_paths(dd->zdds.diagram_of(zdd(dd, f)), true); }),
      " 1\n");
}

int Cudd_bddPrintCover(DdManager* dd, DdNode* lower, DdNode* upper) {
  return print_all(Cudd_FirstPrime(dd, lower, upper, nullptr), " 1\n") != 0 &&
                 std::fputc('\n', dd->Stdout) != EOF
             ? 1
             : 0;
}
