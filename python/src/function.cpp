// The methods of Function that give functions: logic, and families of sets.
#include "bindings.hpp"

namespace chaindd::python {
namespace {

auto unary(Function (*operation)(const Function&)) {
  return [operation](const Handle& f) {
    return make(*f.session, [&] { return operation(f.function); });
  };
}

auto with_function(Function (*operation)(const Function&, const Function&)) {
  return [operation](const Handle& f, const Handle& g) {
    return make(session_of(f, g), [&] { return operation(f.function, g.function); });
  };
}

auto with_variable(Function (*operation)(const Function&, Variable)) {
  return [operation](const Handle& f, const VariableArg& object) {
    const Variable variable = to_variable(*f.session, object);
    return make(*f.session, [&] { return operation(f.function, variable); });
  };
}

auto with_variables(Function (*operation)(const Function&, const Set&)) {
  return [operation](const Handle& f, const VariablesArg& objects) {
    const Set variables = to_variables(*f.session, objects);
    return make(*f.session, [&] { return operation(f.function, variables); });
  };
}

auto predicate(bool (*test)(const Function&, const Function&)) {
  return [test](const Handle& f, const Handle& g) {
    return session_of(f, g).run([&] { return test(f.function, g.function); });
  };
}

std::map<Variable, Variable> to_renaming(Session& session, nb::handle mapping) {
  std::map<Variable, Variable> renaming;
  for (const auto& [variable, value] : to_items(session, mapping)) {
    renaming[variable] = to_variable(session, value);
  }
  return renaming;
}

Made composed(const Handle& f, const MappingArg& replacements) {
  auto items = to_items(*f.session, replacements);
  std::vector<std::pair<Variable, const Handle*>> handles;
  for (auto& [variable, value] : items) {
    value = with_constants(*f.session, value);
    const Handle* const g = as_handle(value);
    if (g == nullptr) {
      throw_type_error("a Function", value);
    }
    session_of(f, *g);
    handles.emplace_back(variable, g);
  }
  return make(*f.session, [&] {
    std::map<Variable, Function> functions;
    for (const auto& [variable, g] : handles) {
      functions[variable] = g->function;
    }
    return compose(f.function, functions);
  });
}

void bind_logic(Methods& methods) {
  methods
      .def(
          "ite",
          [](const Handle& f, const Handle& g, const Handle& h) {
            return make(session_of(f, g, h),
                        [&] { return ite(f.function, g.function, h.function); });
          },
          "then"_a, "otherwise"_a, "`then` where this function holds, and `otherwise` elsewhere.")
      .def(
          "restrict",
          [](const Handle& f, const CubeArg& values) {
            const Cube cube = to_cube(*f.session, values);
            return make(*f.session, [&] { return restrict(f.function, cube); });
          },
          "values"_a, "The function with these variables fixed. It does not depend on them.")
      .def("exists", with_variables(exists), "variables"_a,
           "Holds where this function does for some values of the variables.")
      .def("forall", with_variables(forall), "variables"_a,
           "Holds where this function does for all values of the variables.")
      .def(
          "and_exists",
          [](const Handle& f, const Handle& g, const VariablesArg& objects) {
            const Set variables = to_variables(session_of(f, g), objects);
            return make(*f.session, [&] { return and_exists(f.function, g.function, variables); });
          },
          "other"_a, "variables"_a, "`(self & other).exists(variables)`, without building the AND.")
      .def("constrain", with_function(constrain), "care"_a,
           "The generalised cofactor: at each point, the value at the nearest solution of `care`.")
      .def("simplify", with_function(simplify), "care"_a,
           "Coudert and Madre's restrict: a function that agrees on `care`, mostly a smaller one.")
      .def("compose", composed, "replacements"_a, "Replaces variables by functions, all at once.")
      .def(
          "rename",
          [](const Handle& f, const MappingArg& mapping) {
            const auto renaming = to_renaming(*f.session, mapping);
            return make(*f.session, [&] { return rename(f.function, renaming); });
          },
          "old_to_new"_a, "Replaces variables by variables, all at once.")
      .def(
          "branch",
          [](const Handle& f) -> std::optional<std::tuple<Label, Made, Made>> {
            std::optional<Branch> top = f.session->run([&] { return branch(f.function); });
            if (!top) {
              return std::nullopt;
            }
            return std::tuple{Label(f.session->label(top->variable)),
                              Made{f.session, std::move(top->lo)},
                              Made{f.session, std::move(top->hi)}};
          },
          "Its top variable and the cofactors for 0 and 1, in any kind. None for a constant.")
      .def("implies", predicate(implies), "other"_a,
           "Whether every solution is one of `other`. It builds no node.")
      .def("disjoint", predicate(disjoint), "other"_a,
           "Whether no solution is one of `other`. It builds no node.");
}

void bind_families(Methods& methods) {
  methods
      .def("onset", with_variable(onset), "variable"_a,
           "The members that hold the variable, with it taken out.")
      .def("offset", with_variable(offset), "variable"_a, "The members that lack the variable.")
      .def("change", with_variable(change), "variable"_a, "Every member with the variable toggled.")
      .def("join", with_function(join), "other"_a, "All unions of a member and one of `other`.")
      .def("meet", with_function(meet), "other"_a,
           "All intersections of a member and one of `other`.")
      .def("quotient", with_function(quotient), "other"_a,
           "The sets that are disjoint from every member of `other` and, with each, give a member.")
      .def("remainder", with_function(chaindd::remainder), "other"_a,
           "`self - other.join(self.quotient(other))`.")
      .def("minimal", unary(minimal), "The members that contain no other member.")
      .def("maximal", unary(maximal), "The members that no other member contains.")
      .def("subsets", with_function(subsets), "other"_a,
           "The members that are a subset of some member of `other`.")
      .def("non_subsets", with_function(non_subsets), "other"_a,
           "The members that are a subset of no member of `other`.")
      .def("supersets", with_function(supersets), "other"_a,
           "The members that are a superset of some member of `other`.")
      .def("non_supersets", with_function(non_supersets), "other"_a,
           "The members that are a superset of no member of `other`.")
      .def(
          "of_size",
          [](const Handle& f, std::size_t size) {
            return make(*f.session, [&] { return of_size(f.function, size); });
          },
          "size"_a, "The members that hold so many variables.")
      .def(
          "of_weight",
          [](const Handle& f, const MappingArg& weights, const std::string& relation,
             const Integer& bound) {
            const Relation which = to_relation(relation);
            const std::vector<Term> terms = to_terms(*f.session, weights);
            const std::int64_t sum = to_int64(bound);
            return make(*f.session, [&] { return of_weight(f.function, terms, which, sum); });
          },
          "weights"_a, "relation"_a, "bound"_a,
          "The members whose variables' integer weights sum to '<=', '>=' or '==' the bound.");
}

/// Python's Transitions.
struct Steps {
  Steps(const Handle& relation, const MappingArg& present_to_next, const VariablesArg& inputs)
      : held(*relation.session, prepare(relation, present_to_next, inputs)) {}

  static std::shared_ptr<void> prepare(const Handle& relation, nb::handle pairs,
                                       nb::handle inputs) {
    const auto present_to_next = to_renaming(*relation.session, pairs);
    const Set free = to_variables(*relation.session, inputs);
    return relation.session->run(
        [&] { return std::make_shared<Transitions>(relation.function, present_to_next, free); });
  }

  template <Function (*operation)(const Function&, const Transitions&)>
  [[nodiscard]] Made step(const Handle& states) const {
    if (states.session != &held.session()) {
      throw_other_manager();
    }
    return make(held.session(),
                [&] { return operation(states.function, held.state<Transitions>()); });
  }

  Dependent held;
};

void bind_transitions(nb::module_& module) {
  nb::class_<Steps>(module, "Transitions", nb::type_slots(Dependent::slots()),
                    "A transition relation, prepared once for a loop.")
      .def(nb::init<const Handle&, const MappingArg&, const VariablesArg&>(), "relation"_a,
           "present_to_next"_a, "inputs"_a = nb::tuple(),
           "`inputs` take any value in each step. Variables that are not named keep theirs.")
      .def("image", &Steps::step<image>, "states"_a,
           "The states that one step leads to from `states`.")
      .def("preimage", &Steps::step<preimage>, "states"_a,
           "The states from which one step leads into `states`.");
}

/// A method that is written in Python, as a function of one of the package's modules.
auto written_in(const char* module, const char* name) {
  return
      [module, name](nb::handle f) { return nb::borrow<nb::any>(from_package(module, name)(f)); };
}

void bind_function_protocols(Methods& methods) {
  methods
      .def_prop_ro(
          "manager", [](const Handle& f) { return nb::handle_t<Session>(f.session->self()); },
          "The manager that owns its nodes.")
      .def(
          "__copy__", [](nb::handle f) { return f; }, nb::sig("def __copy__(self) -> Function"))
      .def(
          "__deepcopy__",
          [](nb::handle f, nb::handle memo) {
            return from_package("_pickling", "copy_function")(f, memo);
          },
          nb::sig("def __deepcopy__(self, memo: object, /) -> Function"))
      .def("__reduce__", written_in("_pickling", "reduce_function"))
      .def("__repr__", written_in("_display", "summary"), nb::sig("def __repr__(self) -> str"))
      .def(
          "_repr_mimebundle_",
          [](nb::handle f, const nb::args& /*unused*/, const nb::kwargs& /*filters*/) {
            return written_in("_display", "for_notebook")(f);
          },
          nb::sig(
              "def _repr_mimebundle_(self, *args: object, **kwargs: object) -> dict[str, str]"));
}

}  // namespace

void bind_function(nb::module_& module) {
  bind_transitions(module);
  Methods methods;
  bind_logic(methods);
  bind_families(methods);
  bind_function_protocols(methods);
}

}  // namespace chaindd::python
