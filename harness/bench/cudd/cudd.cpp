// CUDD 3 as it is inside the Python package dd, whose module exports its C functions. They are
// called directly, so Python costs nothing.
#include <algorithm>
#include <cstdint>
#include <new>
#include <numeric>
#include <utility>

#include "adapter.hpp"
#include "packages.hpp"

// The package has no header.
// NOLINTBEGIN(readability-identifier-naming,readability-named-parameter)
extern "C" {
struct DdManager;
struct DdNode;
DdManager* Cudd_Init(unsigned, unsigned, unsigned, unsigned, std::size_t);
void Cudd_AutodynEnable(DdManager*, int);
int Cudd_ReduceHeap(DdManager*, int, int);
void Cudd_Ref(DdNode*);
void Cudd_IterDerefBdd(DdManager*, DdNode*);
DdNode* Cudd_ReadOne(DdManager*);
DdNode* Cudd_bddIthVar(DdManager*, int);
DdNode* Cudd_bddAnd(DdManager*, DdNode*, DdNode*);
DdNode* Cudd_bddOr(DdManager*, DdNode*, DdNode*);
DdNode* Cudd_bddXor(DdManager*, DdNode*, DdNode*);
DdNode* Cudd_bddIte(DdManager*, DdNode*, DdNode*, DdNode*);
DdNode* Cudd_bddAndAbstract(DdManager*, DdNode*, DdNode*, DdNode*);
DdNode* Cudd_bddPermute(DdManager*, DdNode*, const int*);
DdNode* Cudd_T(DdNode*);
DdNode* Cudd_E(DdNode*);
unsigned Cudd_NodeReadIndex(DdNode*);
int Cudd_SharingSize(DdNode**, int);
}
// NOLINTEND(readability-identifier-naming,readability-named-parameter)

namespace chaindd::bench {
namespace {

constexpr int sifting_method = 4;  // CUDD_REORDER_SIFT
DdManager* cudd = nullptr;
DdNode* cudd_zero = nullptr;

/// The lowest bit of a pointer marks a complement edge.
std::uintptr_t bits_of(DdNode* node) { return reinterpret_cast<std::uintptr_t>(node); }
DdNode* complement(DdNode* node, bool flips = true) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return reinterpret_cast<DdNode*>(bits_of(node) ^ (flips ? 1U : 0U));
}

struct Cudd {
  struct Handle {
    Handle() = default;
    explicit Handle(DdNode* result) : node(result) {
      if (result == nullptr) {
        throw std::bad_alloc();
      }
      Cudd_Ref(node);
    }
    Handle(const Handle& other) : node(other.node) {
      if (has_value()) {
        Cudd_Ref(node);
      }
    }
    Handle(Handle&& other) noexcept : node(std::exchange(other.node, nullptr)) {}
    Handle& operator=(Handle other) noexcept {
      std::swap(node, other.node);
      return *this;
    }
    ~Handle() {
      if (has_value()) {
        Cudd_IterDerefBdd(cudd, node);
      }
    }

    [[nodiscard]] bool has_value() const { return node != nullptr; }
    [[nodiscard]] bool is_zero() const { return node == cudd_zero; }
    bool operator==(const Handle&) const = default;
    Handle operator~() const { return Handle(complement(node)); }
    Handle operator&(const Handle& g) const { return Handle(Cudd_bddAnd(cudd, node, g.node)); }
    Handle operator|(const Handle& g) const { return Handle(Cudd_bddOr(cudd, node, g.node)); }
    Handle operator^(const Handle& g) const { return Handle(Cudd_bddXor(cudd, node, g.node)); }
    Handle operator-(const Handle& g) const {
      return Handle(Cudd_bddAnd(cudd, node, complement(g.node)));
    }
    friend Handle ite(const Handle& f, const Handle& g, const Handle& h) {
      return Handle(Cudd_bddIte(cudd, f.node, g.node, h.node));
    }

    DdNode* node = nullptr;
  };
  using VariableSet = Handle;
  using Renaming = std::vector<int>;

  /// The manual's advice is to state the memory at hand, from which CUDD derives how far its table
  /// and cache grow freely. It clears a share of that at once, so too much slows small work.
  Cudd(const Case& of, Kind /*kind*/, unsigned /*threads*/, Variable count) : variables(count) {
    constexpr unsigned unique_slots = 256;
    const std::size_t memory = std::size_t{256} * of.sizes.nodes;
    cudd = Cudd_Init(count, 0, unique_slots, of.sizes.cache, memory);
    cudd_zero = complement(Cudd_ReadOne(cudd));
    if (of.reorder == harness::Reorder::automatic) {
      Cudd_AutodynEnable(cudd, sifting_method);
    }
  }

  static Handle constant(bool value) { return Handle(complement(cudd_zero, value)); }
  static Handle variable(Variable index) {
    return Handle(Cudd_bddIthVar(cudd, static_cast<int>(index)));
  }
  static Handle set_of(const Set& members) {
    return std::accumulate(
        members.rbegin(), members.rend(), constant(true),
        [](const Handle& cube, Variable index) { return cube & variable(index); });
  }
  [[nodiscard]] Renaming renaming_of(const std::map<Variable, Variable>& pairs) const {
    Renaming renaming(variables);
    std::iota(renaming.begin(), renaming.end(), 0);
    for (const auto& [from, to] : pairs) {
      renaming[from] = static_cast<int>(to);
    }
    return renaming;
  }
  static Handle and_exists(const Handle& f, const Handle& g, const Handle& cube) {
    return Handle(Cudd_bddAndAbstract(cudd, f.node, g.node, cube.node));
  }
  static Handle rename(const Handle& f, const Renaming& renaming) {
    return Handle(Cudd_bddPermute(cudd, f.node, renaming.data()));
  }
  static Set first_solution(const Handle& f) {
    Set ones;
    for (DdNode* node = f.node; node != complement(cudd_zero);) {
      const bool flips = (bits_of(node) & 1U) != 0;
      const bool is_one = complement(Cudd_E(node), flips) == cudd_zero;
      if (is_one) {
        ones.push_back(Cudd_NodeReadIndex(node));
      }
      node = complement(is_one ? Cudd_T(node) : Cudd_E(node), flips);
    }
    return ones;
  }
  static void sift() { Cudd_ReduceHeap(cudd, sifting_method, 0); }

  static void add_sizes(Measurement& measurement, const std::vector<Handle>& outputs) {
    std::vector<DdNode*> roots(outputs.size());
    std::ranges::transform(outputs, roots.begin(), &Handle::node);
    measurement.nodes = Cudd_SharingSize(roots.data(), static_cast<int>(roots.size()));
  }

  Variable variables;
};

}  // namespace

Measurement run_cudd(const Case& of, Kind kind, unsigned threads) {
  return run_with<Cudd>(of, kind, threads);
}

}  // namespace chaindd::bench
