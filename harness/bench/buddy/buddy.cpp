#include <bdd.h>

#include <algorithm>

#include "adapter.hpp"
#include "packages.hpp"

namespace chaindd::bench {
namespace {

struct Buddy {
  struct Handle {
    Handle() = default;
    Handle(const bdd& value) : root(value), is_set(true) {}

    [[nodiscard]] bool has_value() const { return is_set; }
    [[nodiscard]] bool is_zero() const { return root.id() == 0; }
    bool operator==(const Handle& g) const { return root.id() == g.root.id(); }
    Handle operator~() const { return {!root}; }
    Handle operator&(const Handle& g) const { return {root & g.root}; }
    Handle operator|(const Handle& g) const { return {root | g.root}; }
    Handle operator^(const Handle& g) const { return {root ^ g.root}; }
    // BuDDy's own difference has no early terminal cases, but its if-then-else has.
    Handle operator-(const Handle& g) const { return {bdd_ite(g.root, bddfalse, root)}; }
    friend Handle ite(const Handle& f, const Handle& g, const Handle& h) {
      return {bdd_ite(f.root, g.root, h.root)};
    }

    bdd root;
    bool is_set = false;
  };
  using VariableSet = bdd;
  using Renaming = bddPair*;

  Buddy(const Case& of, Kind /*kind*/, unsigned /*threads*/, Variable variables) {
    constexpr int always_double = 1 << 28;
    bdd_init(of.sizes.nodes, of.sizes.cache);
    bdd_gbc_hook(nullptr);
    bdd_setmaxincrease(always_double);
    bdd_setvarnum(static_cast<int>(variables));
    if (of.reorder != harness::Reorder::none) {
      bdd_varblockall();
    }
    if (of.reorder == harness::Reorder::automatic) {
      bdd_autoreorder(BDD_REORDER_SIFT);
    }
  }

  static Handle constant(bool value) { return {value ? bddtrue : bddfalse}; }
  static Handle variable(Variable index) { return {bdd_ithvar(static_cast<int>(index))}; }
  static bdd set_of(const Set& variables) {
    std::vector<int> indices(variables.begin(), variables.end());
    return bdd_makeset(indices.data(), static_cast<int>(indices.size()));
  }
  static bddPair* renaming_of(const std::map<Variable, Variable>& pairs) {
    bddPair* const renaming = bdd_newpair();
    for (const auto& [from, to] : pairs) {
      bdd_setpair(renaming, static_cast<int>(from), static_cast<int>(to));
    }
    return renaming;
  }
  static Handle and_exists(const Handle& f, const Handle& g, const bdd& variables) {
    return {bdd_appex(f.root, g.root, bddop_and, variables)};
  }
  static Handle rename(const Handle& f, bddPair* pairs) { return {bdd_replace(f.root, pairs)}; }
  static Set first_solution(const Handle& f) {
    Set ones;
    for (bdd node = f.root; node.id() != 1;) {
      const bool is_one = bdd_low(node).id() == 0;
      if (is_one) {
        ones.push_back(bdd_var(node));
      }
      node = is_one ? bdd_high(node) : bdd_low(node);
    }
    return ones;
  }
  static void sift() { bdd_reorder(BDD_REORDER_SIFT); }

  static void add_sizes(Measurement& measurement, const std::vector<Handle>& outputs) {
    std::vector<bdd> roots(outputs.size());
    std::ranges::transform(outputs, roots.begin(), &Handle::root);
    const auto has_leaf = [&](int leaf) {
      return std::ranges::any_of(roots, [&](const bdd& f) { return f.id() != 1 - leaf; }) ? 1 : 0;
    };
    measurement.nodes =
        bdd_anodecount(roots.data(), static_cast<int>(roots.size())) + has_leaf(0) + has_leaf(1);
  }
};

}  // namespace

Measurement run_buddy(const Case& of, Kind kind, unsigned threads) {
  return run_with<Buddy>(of, kind, threads);
}

}  // namespace chaindd::bench
