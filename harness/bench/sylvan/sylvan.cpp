// Sylvan 1.8, driven from inside one task of its workers, as its manual advises.
#include <sylvan.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "adapter.hpp"
#include "packages.hpp"

namespace chaindd::bench {
namespace {

using namespace sylvan;

struct Sylvan {
  struct Handle {
    Handle() = default;
    explicit Handle(BDD result) : root(sylvan_ref(result)) {}
    Handle(const Handle& other) : root(other.has_value() ? sylvan_ref(other.root) : other.root) {}
    Handle(Handle&& other) noexcept : root(std::exchange(other.root, sylvan_invalid)) {}
    Handle& operator=(Handle other) noexcept {
      std::swap(root, other.root);
      return *this;
    }
    ~Handle() {
      if (has_value()) {
        sylvan_deref(root);
      }
    }

    [[nodiscard]] bool has_value() const { return root != sylvan_invalid; }
    [[nodiscard]] bool is_zero() const { return root == sylvan_false; }
    bool operator==(const Handle&) const = default;
    Handle operator~() const { return Handle(sylvan_not(root)); }
    Handle operator&(const Handle& g) const { return Handle(sylvan_and(root, g.root)); }
    Handle operator|(const Handle& g) const { return Handle(sylvan_or(root, g.root)); }
    Handle operator^(const Handle& g) const { return Handle(sylvan_xor(root, g.root)); }
    Handle operator-(const Handle& g) const { return Handle(sylvan_diff(root, g.root)); }
    friend Handle ite(const Handle& f, const Handle& g, const Handle& h) {
      return Handle(sylvan_ite(f.root, g.root, h.root));
    }

    BDD root = sylvan_invalid;
  };
  using VariableSet = Handle;
  using Renaming = Handle;

  /// Table and cache double when a collection leaves the table half full.
  Sylvan(const Case& of, Kind /*kind*/, unsigned /*threads*/, Variable /*variables*/) {
    const auto entries = [](int wanted) {
      return std::bit_ceil<std::size_t>(std::max(wanted, 4096));
    };
    sylvan_set_sizes(entries(of.sizes.nodes), std::size_t{1} << 28U, entries(of.sizes.cache),
                     std::size_t{1} << 24U);
    sylvan_init_package();
    sylvan_init_mtbdd();
    sylvan_gc_hook_main(TASK(sylvan_gc_normal_resize));
  }

  static Handle constant(bool value) { return Handle(value ? sylvan_true : sylvan_false); }
  static Handle variable(Variable index) { return Handle(sylvan_ithvar(index)); }
  static Handle set_of(Set members) {
    std::ranges::sort(members);
    return Handle(sylvan_set_fromarray(members.data(), members.size()));
  }
  static Handle renaming_of(const std::map<Variable, Variable>& pairs) {
    Handle map(sylvan_map_empty());
    for (const auto& [from, to] : pairs) {
      map = Handle(sylvan_map_add(map.root, from, variable(to).root));
    }
    return map;
  }
  static Handle and_exists(const Handle& f, const Handle& g, const Handle& variables) {
    return Handle(sylvan_and_exists(f.root, g.root, variables.root));
  }
  static Handle rename(const Handle& f, const Handle& map) {
    return Handle(sylvan_compose(f.root, map.root));
  }
  static Set first_solution(const Handle& f) {
    Set ones;
    for (BDD node = f.root; node != sylvan_true;) {
      const bool is_one = sylvan_low(node) == sylvan_false;
      if (is_one) {
        ones.push_back(sylvan_var(node));
      }
      node = is_one ? sylvan_high(node) : sylvan_low(node);
    }
    return ones;
  }

  static void add_sizes(Measurement& measurement, const std::vector<Handle>& outputs) {
    std::vector<BDD> roots(outputs.size());
    std::ranges::transform(outputs, roots.begin(), &Handle::root);
    measurement.nodes = mtbdd_nodecount_more(roots.data(), roots.size());
  }
};

VOID_TASK_1(in_worker, const std::function<void()>*, work) { (*work)(); }

}  // namespace

Measurement run_sylvan(const Case& of, Kind kind, unsigned threads) {
  Measurement measurement;
  const std::function<void()> work = [&] { measurement = run_with<Sylvan>(of, kind, threads); };
  lace_start(threads, 1'000'000);
  RUN(in_worker, &work);
  return measurement;
}

}  // namespace chaindd::bench
