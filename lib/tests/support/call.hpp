#pragma once

#include <array>
#include <chaindd/construct.hpp>
#include <chaindd/family.hpp>
#include <chaindd/logic.hpp>
#include <map>
#include <ostream>
#include <string_view>

#include "support/random.hpp"

namespace chaindd::test {

/// The arguments of an operation that are not functions.
struct Arguments {
  Variable variable = 0;
  Variable other = 0;
  Set variables;
  Cube literals;
  std::map<Variable, Variable> renaming;
  std::size_t size = 0;
};

Arguments random_arguments(Random& random, const Order& order, unsigned most_renamed);
std::ostream& operator<<(std::ostream& out, const Arguments& arguments);

/// An operation that gives a function, of the library or of a model.
template <class F>
struct Call {
  std::string_view name;
  unsigned operands;
  F (*perform)(const F& f, const F& g, const F& h, const Arguments& with);
};

#define CHAINDD_CALL(name, operands, ...)                                        \
  Call<F> {                                                                      \
    name, operands,                                                              \
        [](const F& f, [[maybe_unused]] const F& g, [[maybe_unused]] const F& h, \
           [[maybe_unused]] const Arguments& with) -> F { return __VA_ARGS__; }  \
  }

template <class F>
const auto& calls() {
  static const std::array all{
      CHAINDD_CALL("not", 1, ~f),
      CHAINDD_CALL("and", 2, f & g),
      CHAINDD_CALL("or", 2, f | g),
      CHAINDD_CALL("xor", 2, f ^ g),
      CHAINDD_CALL("diff", 2, f - g),
      CHAINDD_CALL("ite", 3, ite(f, g, h)),
      CHAINDD_CALL("restrict", 1, restrict(f, with.literals)),
      CHAINDD_CALL("exists", 1, exists(f, with.variables)),
      CHAINDD_CALL("forall", 1, forall(f, with.variables)),
      CHAINDD_CALL("and_exists", 2, and_exists(f, g, with.variables)),
      CHAINDD_CALL("compose", 3, compose(f, {{with.variable, g}, {with.other, h}})),
      CHAINDD_CALL("rename", 1, rename(f, with.renaming)),
      CHAINDD_CALL("onset", 1, onset(f, with.variable)),
      CHAINDD_CALL("offset", 1, offset(f, with.variable)),
      CHAINDD_CALL("change", 1, change(f, with.variable)),
      CHAINDD_CALL("join", 2, join(f, g)),
      CHAINDD_CALL("meet", 2, meet(f, g)),
      CHAINDD_CALL("quotient", 2, quotient(f, g)),
      CHAINDD_CALL("remainder", 2, remainder(f, g)),
      CHAINDD_CALL("minimal", 1, minimal(f)),
      CHAINDD_CALL("maximal", 1, maximal(f)),
      CHAINDD_CALL("subsets", 2, subsets(f, g)),
      CHAINDD_CALL("non_subsets", 2, non_subsets(f, g)),
      CHAINDD_CALL("supersets", 2, supersets(f, g)),
      CHAINDD_CALL("non_supersets", 2, non_supersets(f, g)),
      CHAINDD_CALL("of_size", 1, of_size(f, with.size)),
  };
  return all;
}

#undef CHAINDD_CALL

}  // namespace chaindd::test
