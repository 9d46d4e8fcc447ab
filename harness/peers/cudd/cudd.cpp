#include <algorithm>
#include <numeric>
#include <string_view>

#include "adapter.hpp"
#include "functions.hpp"

namespace chaindd::peer {
namespace {

constexpr int sifting_method = 14;     // CUDD_REORDER_GROUP_SIFT, as the Python package dd has it.
constexpr int zdd_sifting_method = 4;  // CUDD_REORDER_SIFT: ZDDs have no group sifting.

/// What BDDs and ZDDs have in common. A handle is a pointer whose lowest bit negates.
class Cudd {
 public:
  std::string settings;

 protected:
  /// The manual's advice is to state the memory at hand, from which CUDD derives how far its table
  /// and cache grow freely. It clears a share of that at once, so too much slows small work.
  Cudd(const Setup& setup, bool is_zdd) : variables_(setup.variables) {
    constexpr unsigned unique_slots = 256;
    constexpr std::size_t bytes_per_entry = 256;
    const std::size_t table = setup.table > 0 ? setup.table : 2'000'000;
    const unsigned cache = setup.cache > 0 ? setup.cache : 32'768;
    manager_ = Cudd_Init(is_zdd ? 0 : variables_, is_zdd ? variables_ : 0, unique_slots, cache,
                         bytes_per_entry * table);
    if (setup.reorder == io::Reorder::automatic) {
      (is_zdd ? Cudd_AutodynEnableZdd : Cudd_AutodynEnable)(
          manager_, is_zdd ? zdd_sifting_method : sifting_method);
    }
    settings = "table " + std::to_string(table) + " cache " + std::to_string(cache);
  }

  static Handle referenced(Handle f) {
    if (f == 0) {
      throw std::bad_alloc();
    }
    Cudd_Ref(f);
    return f;
  }

  unsigned variables_;
  void* manager_;
};

class CuddBdds : public Cudd {
 public:
  explicit CuddBdds(const Setup& setup) : Cudd(setup, false) {}

  std::optional<Handle> call(Call call, Handles f, Numbers numbers) {
    return referenced(compute(call, f, numbers));
  }
  void release(Handle f) { Cudd_IterDerefBdd(manager_, f); }
  void sift() { Cudd_ReduceHeap(manager_, sifting_method, 0); }
  std::uint32_t variable_at(std::uint32_t level) { return Cudd_ReadInvPerm(manager_, level); }

  [[nodiscard]] Target target(Handle f) const {
    const Handle node = f & ~Handle{1};
    if (node == Cudd_ReadOne(manager_)) {
      return {node, node == f, true};
    }
    return {node,         node != f,   false, Cudd_ReadPerm(manager_, Cudd_NodeReadIndex(node)),
            Cudd_E(node), Cudd_T(node)};
  }

 private:
  Handle compute(Call call, Handles f, Numbers numbers) {
    switch (call) {
      case Call::constant:
        return Cudd_ReadOne(manager_) ^ (1 - numbers[0]);
      case Call::variable:
        return Cudd_bddIthVar(manager_, numbers[0]);
      case Call::negate:
        return f[0] ^ 1U;
      case Call::conjoin:
        return Cudd_bddAnd(manager_, f[0], f[1]);
      case Call::disjoin:
        return Cudd_bddOr(manager_, f[0], f[1]);
      case Call::exclusive_or:
        return Cudd_bddXor(manager_, f[0], f[1]);
      case Call::difference:
        return Cudd_bddAnd(manager_, f[0], f[1] ^ 1U);
      case Call::ite:
        return Cudd_bddIte(manager_, f[0], f[1], f[2]);
      case Call::cofactor:
        return Cudd_Cofactor(manager_, f[0], cubes_(numbers, [&] { return cube(numbers, 2); }));
      case Call::exists:
        return Cudd_bddExistAbstract(manager_, f[0], set(numbers));
      case Call::forall:
        return Cudd_bddUnivAbstract(manager_, f[0], set(numbers));
      case Call::and_exists:
        return Cudd_bddAndAbstract(manager_, f[0], f[1], set(numbers));
      case Call::rename:
        return Cudd_bddPermute(manager_, f[0], permutation(numbers).data());
      case Call::compose:
        return compose(f, numbers);
      case Call::constrain:
        return Cudd_bddConstrain(manager_, f[0], f[1]);
      case Call::simplify:
        return Cudd_bddRestrict(manager_, f[0], f[1]);
    }
    return 0;
  }

  /// Of variables, or with a step of 2 of pairs of a variable and its value.
  Handle cube(Numbers numbers, std::size_t step) {
    Handle product = referenced(Cudd_ReadOne(manager_));
    for (std::size_t end = numbers.size(); end > 0; end -= step) {
      const bool negated = step == 2 && numbers[end - 1] == 0;
      const Handle literal = Cudd_bddIthVar(manager_, numbers[end - step]) ^ (negated ? 1 : 0);
      release(std::exchange(product, referenced(Cudd_bddAnd(manager_, product, literal))));
    }
    return product;
  }

  Handle set(Numbers variables) {
    return sets_(variables, [&] { return cube(variables, 1); });
  }

  const std::vector<unsigned>& permutation(Numbers pairs) {
    return permutations_(pairs, [&] {
      std::vector<unsigned> images(variables_);
      std::iota(images.begin(), images.end(), 0);
      for (std::size_t i = 0; i < pairs.size(); i += 2) {
        images[pairs[i]] = pairs[i + 1];
      }
      return images;
    });
  }

  Handle compose(Handles f, Numbers variables) {
    if (variables.size() == 1) {
      return Cudd_bddCompose(manager_, f[0], f[1], variables[0]);
    }
    std::vector<Handle> images(variables_);
    for (unsigned variable = 0; variable < variables_; ++variable) {
      images[variable] = Cudd_bddIthVar(manager_, variable);
    }
    for (std::size_t i = 0; i < variables.size(); ++i) {
      images[variables[i]] = f[i + 1];
    }
    return Cudd_bddVectorCompose(manager_, f[0], images.data());
  }

  Prepared<Handle> cubes_;
  Prepared<Handle> sets_;
  Prepared<std::vector<unsigned>> permutations_;
};

class CuddZdds : public Cudd {
 public:
  explicit CuddZdds(const Setup& setup) : Cudd(setup, true) {}

  std::optional<Handle> call(Call call, Handles f, Numbers numbers) {
    const Handle all =
        variables_ == 0 ? Cudd_ReadOne(manager_) : Cudd_ReadZddOne(manager_, variable_at(0));
    switch (call) {
      case Call::constant:
        return referenced(numbers[0] == 1 ? all : Cudd_ReadZero(manager_));
      case Call::variable:
        return referenced(Cudd_zddIthVar(manager_, numbers[0]));
      case Call::negate:
        return referenced(Cudd_zddDiff(manager_, all, f[0]));
      case Call::conjoin:
        return referenced(Cudd_zddIntersect(manager_, f[0], f[1]));
      case Call::disjoin:
        return referenced(Cudd_zddUnion(manager_, f[0], f[1]));
      case Call::exclusive_or:
        return union_of(referenced(Cudd_zddDiff(manager_, f[0], f[1])),
                        [&] { return Cudd_zddDiff(manager_, f[1], f[0]); });
      case Call::difference:
        return referenced(Cudd_zddDiff(manager_, f[0], f[1]));
      case Call::ite:
        return referenced(Cudd_zddIte(manager_, f[0], f[1], f[2]));
      case Call::cofactor:
        return cofactor(referenced(f[0]), numbers);
      default:
        return std::nullopt;
    }
  }
  void release(Handle f) { Cudd_RecursiveDerefZdd(manager_, f); }
  void sift() { Cudd_zddReduceHeap(manager_, zdd_sifting_method, 0); }
  std::uint32_t variable_at(std::uint32_t level) { return Cudd_ReadInvPermZdd(manager_, level); }

  [[nodiscard]] Target target(Handle f) const {
    if (f == Cudd_ReadOne(manager_) || f == Cudd_ReadZero(manager_)) {
      return {f, f == Cudd_ReadOne(manager_), true};
    }
    return {f,         false,    false, Cudd_ReadPermZdd(manager_, Cudd_NodeReadIndex(f)),
            Cudd_E(f), Cudd_T(f)};
  }

 private:
  /// Takes over the reference to `f`.
  template <class Make>
  Handle union_of(Handle f, Make make_other) {
    const Handle g = referenced(make_other());
    const Handle both = referenced(Cudd_zddUnion(manager_, f, g));
    release(f);
    release(g);
    return both;
  }

  Handle cofactor(Handle f, Numbers pairs) {
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      const auto subset = pairs[i + 1] != 0 ? Cudd_zddSubset1 : Cudd_zddSubset0;
      const Handle part = referenced(subset(manager_, f, pairs[i]));
      release(f);
      f = union_of(part, [&] { return Cudd_zddChange(manager_, part, pairs[i]); });
    }
    return f;
  }
};

}  // namespace

extern "C" void chaindd_peer_cudd(const Setup* setup, void (*work)(const Session*, void*),
                                  void* context) {
  if (setup->kind == std::string_view("zdd")) {
    serve(CuddZdds(*setup), work, context);
  } else {
    serve(CuddBdds(*setup), work, context);
  }
}

}  // namespace chaindd::peer
