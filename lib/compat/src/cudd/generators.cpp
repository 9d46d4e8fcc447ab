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
auto family_paths(const Function& f, bool is_for_printing) {
  struct Fork {
    Edge edge;
    std::size_t length;  // Of the path before its last step.
    std::pair<Variable, int> step;
  };
  const Diagram diagram(in_kind({&f, 1}, Kind::zdd));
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

auto primes(Function uncovered, const Function& upper) {
  require(implies(uncovered, upper));
  return [=](DdGen& gen) mutable {
    if (uncovered.is_zero()) {
      return false;
    }
    const Cube prime = next_prime(uncovered, upper);
    uncovered -= gen.dd->bdds.manager.cube(prime);
    const std::vector<int> values = values_of(gen.dd->bdds, prime);
    gen.cube.assign(values.begin(), values.end());
    return true;
  };
}

auto regular_nodes(Side& side, Handle f) {
  std::vector<Entry*> all = side.nodes_below({f.entry}, true);
  all.insert(all.begin(), side.find(0));
  return [all, next = std::size_t{0}](DdGen& gen) mutable {
    gen.node = next < all.size() ? reinterpret_cast<DdNode*>(all[next++]) : nullptr;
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

/// What follows the first line of Cudd_PrintDebug(). Nodes have their addresses as numbers.
int print_details(DdManager* dd, DdNode* f, int detail,
                  int (*print_minterms)(DdManager*, DdNode*)) {
  const auto id = [](DdNode* node) {
    return reinterpret_cast<std::uintptr_t>(node) / sizeof(Entry);
  };
  if (detail > 2) {
    for (Entry* const entry :
         TRY_OR(std::vector<Entry*>(), side_of(f).nodes_below({&entry_at(f)}))) {
      auto* const node = reinterpret_cast<DdNode*>(entry);
      std::fprintf(dd->Stdout,
                   "ID = 0x%" PRIxPTR "\tindex = %u\tT = 0x%" PRIxPTR "\tE = %c0x%" PRIxPTR "\n",
                   id(node), entry->variable, id(Cudd_T(node)),
                   Cudd_IsComplement(Cudd_E(node)) != 0 ? '!' : ' ', id(Cudd_E(node)));
    }
    std::fputc('\n', dd->Stdout);
  }
  if (detail == 2 || detail > 3) {
    print_minterms(dd, f);
    std::fputc('\n', dd->Stdout);
  }
  return std::fflush(dd->Stdout) == 0 ? 1 : 0;
}

}  // namespace

DdGen* Cudd_FirstCube(DdManager* dd, DdNode* f, int** cube, CUDD_VALUE_TYPE* value) {
  *value = f == Cudd_ReadLogicZero(dd) ? 0 : 1;
  return start(dd, cube, [&] { return paths(bdd(dd, f)); });
}

DdGen* Cudd_FirstPrime(DdManager* dd, DdNode* lower, DdNode* upper, int** cube) {
  return start(dd, cube, [&] { return primes(bdd(dd, lower), bdd(dd, upper)); });
}
DdGen* Cudd_zddFirstPath(DdManager* dd, DdNode* f, int** path) {
  return start(dd, path, [&] { return family_paths(zdd(dd, f), false); });
}

DdGen* Cudd_FirstNode(DdManager* dd, DdNode* f, DdNode** node) {
  *node = Cudd_ReadOne(dd);
  return start(dd, nullptr, [&] { return regular_nodes(dd->bdds, operand(dd->bdds, f)); });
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
  return print_all(start(dd, nullptr, [&] { return paths(bdd(dd, f)); }), "  1\n");
}
int Cudd_zddPrintMinterm(DdManager* dd, DdNode* f) {
  return print_all(start(dd, nullptr, [&] { return family_paths(zdd(dd, f), true); }), " 1\n");
}

int Cudd_bddPrintCover(DdManager* dd, DdNode* lower, DdNode* upper) {
  return print_all(Cudd_FirstPrime(dd, lower, upper, nullptr), " 1\n") != 0 &&
                 std::fputc('\n', dd->Stdout) != EOF
             ? 1
             : 0;
}

int Cudd_PrintDebug(DdManager* dd, DdNode* f, int variables, int detail) {
  const bool is_zero = f == Cudd_ReadLogicZero(dd) || f == Cudd_ReadZero(dd);
  if (f == nullptr || (is_zero && detail > 0)) {
    std::fputs(is_zero ? ": is the zero DD\n" : ": is the NULL DD\n", dd->Stdout);
  } else if (detail > 0) {
    std::fprintf(dd->Stdout, ": %d nodes 1 leaves %g minterms\n", Cudd_DagSize(f),
                 Cudd_CountMinterm(dd, f, variables));
  }
  return f == nullptr ? 0 : print_details(dd, f, is_zero ? 0 : detail, Cudd_PrintMinterm);
}

int Cudd_zddPrintDebug(DdManager* dd, DdNode* f, int variables, int detail) {
  if (f == Cudd_ReadZero(dd) && detail > 0) {
    std::fputs(": is the empty ZDD\n", dd->Stdout);
  } else if (detail > 0) {
    std::fprintf(dd->Stdout, ": %d nodes %g minterms\n", Cudd_zddDagSize(f),
                 Cudd_zddCountMinterm(dd, f, variables));
  }
  return print_details(dd, f, f == Cudd_ReadZero(dd) ? 0 : detail, Cudd_zddPrintMinterm);
}
