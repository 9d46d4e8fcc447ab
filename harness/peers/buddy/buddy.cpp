#include <bdd.h>

#include <algorithm>

#include "adapter.hpp"

namespace chaindd::peer {
namespace {

class Buddy {
 public:
  explicit Buddy(const Setup& setup) {
    // BuDDy sifts only when its table fills, and in time that grows with the table.
    const bool sifts = setup.reorder != io::Reorder::none;
    const int table = setup.table > 0 ? static_cast<int>(setup.table) : 20'000;
    const int cache = setup.cache > 0 ? static_cast<int>(setup.cache) : sifts ? 50'000 : 10'000;
    constexpr int always_double = 1 << 28;
    bdd_init(table, cache);
    bdd_gbc_hook(nullptr);
    bdd_error_hook([](int code) { failure_ = code; });
    bdd_setmaxincrease(always_double);
    bdd_setvarnum(std::max(static_cast<int>(setup.variables), 1));
    if (sifts) {
      bdd_varblockall();
    }
    if (setup.reorder == io::Reorder::automatic) {
      bdd_autoreorder(BDD_REORDER_SIFT);
    }
    settings = "table " + std::to_string(table) + " cache " + std::to_string(cache);
    if (setup.table == 0 && !sifts) {  // Small tables suit small work, so let these grow eagerly.
      bdd_setminfreenodes(70);
      bdd_setcacheratio(4);
      settings += " growing";
    }
  }

  std::optional<Handle> call(Call call, Handles functions, Numbers numbers) {
    const BDD result = compute(call, functions, numbers);
    if (failure_ != 0) {
      throw std::bad_alloc();
    }
    return bdd_addref(result);
  }

  static void release(Handle f) { bdd_delref(root(f)); }
  static void sift() { bdd_reorder(BDD_REORDER_SIFT); }
  static std::uint32_t variable_at(std::uint32_t level) {
    return bdd_level2var(static_cast<int>(level));
  }

  static Target target(Handle f) {
    if (f < 2) {
      return {f, f == 1, true};
    }
    return {f,
            false,
            false,
            static_cast<std::uint32_t>(bdd_var2level(bdd_var(root(f)))),
            static_cast<Handle>(bdd_low(root(f))),
            static_cast<Handle>(bdd_high(root(f)))};
  }

  std::string settings;

 private:
  static BDD root(Handle f) { return static_cast<BDD>(f); }
  static BDD variable(std::uint32_t index) { return bdd_ithvar(static_cast<int>(index)).id(); }

  BDD compute(Call call, Handles functions, Numbers numbers) {
    const auto f = [&](std::size_t index) { return root(functions[index]); };
    switch (call) {
      case Call::constant:
        return static_cast<BDD>(numbers[0]);
      case Call::variable:
        return variable(numbers[0]);
      case Call::negate:
        return bdd_not(f(0));
      case Call::conjoin:
        return bdd_and(f(0), f(1));
      case Call::disjoin:
        return bdd_or(f(0), f(1));
      case Call::exclusive_or:
        return bdd_xor(f(0), f(1));
      case Call::difference:  // Its own difference has no early terminal cases, but this has.
        return bdd_ite(f(1), 0, f(0));
      case Call::ite:
        return bdd_ite(f(0), f(1), f(2));
      case Call::cofactor:
        return bdd_restrict(f(0), cube(numbers));
      case Call::exists:
        return bdd_exist(f(0), set(numbers));
      case Call::forall:
        return bdd_forall(f(0), set(numbers));
      case Call::and_exists:
        return bdd_appex(f(0), f(1), bddop_and, set(numbers));
      case Call::rename:
        return rename(f(0), numbers);
      case Call::compose:
        return compose(functions, numbers);
      case Call::constrain:
        return f(1) == 0 ? 0 : bdd_constrain(f(0), f(1));  // BuDDy would give 1 for (1, 0).
      case Call::simplify:
        return bdd_simplify(f(0), f(1));
    }
    return 0;
  }

  BDD cube(Numbers pairs) {
    return cubes_(pairs,
                  [&] {
                    bdd product = bddtrue;
                    for (std::size_t i = 0; i < pairs.size(); i += 2) {
                      const int index = static_cast<int>(pairs[i]);
                      product &= pairs[i + 1] != 0 ? bdd_ithvar(index) : bdd_nithvar(index);
                    }
                    return product;
                  })
        .id();
  }

  BDD set(Numbers variables) {
    return sets_(variables,
                 [&] {
                   std::vector<int> indices(variables.begin(), variables.end());
                   return bdd_makeset(indices.data(), static_cast<int>(indices.size()));
                 })
        .id();
  }

  BDD rename(BDD f, Numbers pairs) {
    bddPair* const renaming = renamings_(pairs, [&] {
      bddPair* const made = bdd_newpair();
      for (std::size_t i = 0; i < pairs.size(); i += 2) {
        bdd_setbddpair(made, static_cast<int>(pairs[i]), variable(pairs[i + 1]));
      }
      return made;
    });
    // Its renaming is the faster call, but refuses a new variable that is already in use.
    const BDD result = bdd_replace(f, renaming);
    if (failure_ != BDD_REPLACE) {
      return result;
    }
    failure_ = 0;
    bdd_clear_error();
    return bdd_veccompose(f, renaming);
  }

  static BDD compose(Handles functions, Numbers variables) {
    if (variables.size() == 1) {
      return bdd_compose(root(functions[0]), root(functions[1]), static_cast<int>(variables[0]));
    }
    bddPair* const replacements = bdd_newpair();
    for (std::size_t i = 0; i < variables.size(); ++i) {
      bdd_setbddpair(replacements, static_cast<int>(variables[i]), root(functions[i + 1]));
    }
    const BDD result = bdd_veccompose(root(functions[0]), replacements);
    bdd_freepair(replacements);
    return result;
  }

  static inline int failure_ = 0;
  Prepared<bdd> cubes_;
  Prepared<bdd> sets_;
  Prepared<bddPair*> renamings_;
};

}  // namespace

extern "C" void chaindd_peer_buddy(const Setup* setup, void (*work)(const Session*, void*),
                                   void* context) {
  serve(Buddy(*setup), work, context);
}

}  // namespace chaindd::peer
