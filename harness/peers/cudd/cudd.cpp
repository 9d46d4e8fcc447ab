#include <algorithm>
#include <cstdlib>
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
    if (manager_ == nullptr) {
      std::exit(1);  // As CUDD itself does when it gets no memory.
    }
    if (setup.reorder == io::Reorder::automatic) {
      (is_zdd ? Cudd_AutodynEnableZdd : Cudd_AutodynEnable)(
          manager_, is_zdd ? zdd_sifting_method : sifting_method);
    }
    settings = "table " + std::to_string(table) + " cache " + std::to_string(cache);
#ifdef CHAINDD_CUDD_OF_DD
    settings += " (unoptimised build from the wheel of dd)";
#endif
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
    const Handle result = referenced(compute(call, f, numbers));
    const bool quantifies = call == Call::exists || call == Call::and_exists;
    just_quantified_ = {result, quantifies ? set(numbers) : Cudd_ReadOne(manager_)};
    return result;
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
        return rename(f[0], numbers);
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

  struct Renaming {
    std::vector<unsigned> images;
    /// If it does what the manager's variable map does, to a function without these variables.
    std::optional<Handle> is_map_without;
  };

  /// The variable map swaps pairs of variables, and unlike a permutation keeps its results in the
  /// cache. A manager has one, so that goes to the first renaming that fits.
  Renaming prepare(Numbers pairs) {
    Renaming renaming{std::vector<unsigned>(variables_)};
    std::iota(renaming.images.begin(), renaming.images.end(), 0);
    std::vector<unsigned> swaps = renaming.images;
    std::vector<Handle> olds;
    std::vector<Handle> news;
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      renaming.images[pairs[i]] = swaps[pairs[i]] = pairs[i + 1];
      swaps[pairs[i + 1]] = pairs[i];
      olds.push_back(Cudd_bddIthVar(manager_, pairs[i]));
      news.push_back(Cudd_bddIthVar(manager_, pairs[i + 1]));
    }
    bool fits = true;
    std::vector<std::uint32_t> staying;
    for (std::size_t i = 0; i < pairs.size(); i += 2) {
      fits = fits && swaps[pairs[i]] == pairs[i + 1] && swaps[pairs[i + 1]] == pairs[i];
      if (renaming.images[pairs[i + 1]] != pairs[i]) {
        staying.push_back(pairs[i + 1]);
      }
    }
    if (fits && map_.empty()) {
      Cudd_SetVarMap(manager_, olds.data(), news.data(), static_cast<int>(olds.size()));
      map_ = swaps;
    }
    if (fits && map_ == swaps) {
      renaming.is_map_without = cube(staying, 1);
    }
    return renaming;
  }

  Handle rename(Handle f, Numbers pairs) {
    const auto& [images, is_map_without] = renamings_(pairs, [&] { return prepare(pairs); });
    return is_map_without && lacks(f, *is_map_without)
               ? Cudd_bddVarMap(manager_, f)
               : Cudd_bddPermute(manager_, f, images.data());
  }

  /// A program's author would know this, so the usual case must cost nothing.
  bool lacks(Handle f, Handle variables) {
    if (f == just_quantified_.first &&
        Cudd_bddLeq(manager_, just_quantified_.second, variables) != 0) {
      return true;
    }
    const Handle without = referenced(Cudd_bddExistAbstract(manager_, f, variables));
    release(without);
    return without == f;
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
  Prepared<Renaming> renamings_;
  std::vector<unsigned> map_;
  std::pair<Handle, Handle> just_quantified_{};  // The last result, and variables that it lacks.
};

class CuddZdds : public Cudd {
 public:
  explicit CuddZdds(const Setup& setup) : Cudd(setup, true) {}

  std::optional<Handle> call(Call call, Handles f, Numbers numbers) {
    const Handle all = Cudd_ReadZddOne(manager_, 0);
    switch (call) {
      case Call::constant:
        return referenced(numbers[0] == 1 ? all : Cudd_ReadZero(manager_));
      case Call::variable:
        return variable(all, numbers[0]);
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
  /// Cudd_zddIthVar() reads past an array once the order has changed.
  Handle variable(Handle all, unsigned index) {
    const Handle without = referenced(Cudd_zddSubset0(manager_, all, index));
    const Handle with = referenced(Cudd_zddChange(manager_, without, index));
    release(without);
    return with;
  }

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
