// What chaindd.dd needs to show a function of any kind as a node of a BDD with complement edges,
// in which, as in CUDD, no hi edge is complemented.
#include <numeric>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

struct Split {
  Variable variable;
  Function lo;
  Function hi;
};
std::optional<Split> split_at_top(const Function& f) {
  Set s = f.support();
  if (s.empty())
    return std::nullopt;
  Variable v =
      *std::ranges::min_element(s, {}, [&](Variable x) { return f.manager().level_of(x); });
  return Split{v, restrict(f, {{v, false}}), restrict(f, {{v, true}})};
}

// The path of hi edges has no complement but its first, so its end tells.
bool is_negated(const Manager& manager, Function f) {
  if (manager.kind() != Kind::bdd && manager.kind() != Kind::bdd_ce) {
    Set all(manager.variable_count());
    std::iota(all.begin(), all.end(), 0);
    return !f.evaluate(all);
  }
  while (auto top = split_at_top(f)) {
    f = std::move(top->hi);
  }
  return f.is_zero();
}

template <bool is_hi>
std::optional<Made> child(const Handle& f) {
  return f.session->run([&]() -> std::optional<Made> {
    auto top = split_at_top(f.function);
    if (!top) {
      return std::nullopt;
    }
    const Function& cofactor = is_hi ? top->hi : top->lo;
    return Made{f.session, is_negated(f.session->manager, top->hi) ? ~cofactor : cofactor};
  });
}

std::optional<Label> top_variable(const Handle& f) {
  const std::optional<Variable> variable = f.session->run([&] {
    const auto top = split_at_top(f.function);
    return top ? std::optional(top->variable) : std::nullopt;
  });
  return variable ? std::optional<Label>(f.session->label(*variable)) : std::nullopt;
}

}  // namespace

void bind_stand_in(nb::module_& module) {
  module.def("_low", child<false>)
      .def("_high", child<true>)
      .def("_top_variable", top_variable)
      .def("_is_negated", [](const Handle& f) {
        return f.session->run([&] { return is_negated(f.session->manager, f.function); });
      });
}

}  // namespace chaindd::python
