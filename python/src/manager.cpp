// Python's Manager: variables, constructions, order and limits.
#include <numeric>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

using ManagerClass = nb::class_<Session>;

// NOLINTBEGIN(readability-identifier-naming)
CHAINDD_HINT(NewVariablesArg, "int | collections.abc.Iterable[str]");
CHAINDD_HINT(SetsArg, "collections.abc.Iterable[collections.abc.Iterable[int | str | Function]]");
CHAINDD_HINT(CallbackArg, "collections.abc.Callable[[dict[str, float]], object]");
// NOLINTEND(readability-identifier-naming)

std::size_t to_size(nb::handle object, const char* what) {
  const mpz_class number = to_mpz(object);
  if (!number.fits_ulong_p()) {
    throw UsageError(std::string(what) + (number < 0 ? " is negative" : " is too large"));
  }
  return number.get_ui();
}

std::vector<std::string> to_new_names(const Session& session, nb::handle object) {
  if (PyUnicode_Check(object.ptr())) {
    throw_type_error("a number of variables or a list of names", object);
  }
  std::vector<std::string> names;
  nb::set seen;
  for (const nb::handle name : nb::iter(object)) {
    if (!nb::try_cast(name, names.emplace_back())) {
      throw_type_error("a name", name);
    }
    if (names.back().empty() || session.numbers.contains(name) || seen.contains(name)) {
      throw UsageError("the name '" + names.back() + "' is empty or taken");
    }
    seen.add(name);
  }
  return names;
}

void name_variable(Session& session, Variable variable, const std::string& name) {
  session.run([&] { session.manager.set_name(variable, name); });
  session.set_label(variable, name);
}

Variable add_variables(Session& session, const NewVariablesArg& variables, bool absent) {
  const bool is_count = is_integer(variables);
  const auto names = is_count ? std::vector<std::string>() : to_new_names(session, variables);
  const std::size_t count = is_count ? to_size(variables, "the number of variables") : names.size();
  const Variable first = session.run([&] {
    return session.manager.add_variables(count, absent ? NewVariables::absent : NewVariables::free);
  });
  for (Variable index = 0; index < names.size(); ++index) {
    name_variable(session, first + index, names[index]);
  }
  return first;
}

template <class Result>
auto glance(Result (Manager::*get)() const) {
  return [get](Session& s) { return s.run([&] { return (s.manager.*get)(); }, Use::glance); };
}

template <class Work>
auto of_variable(Work work) {
  return [work](Session& s, const VariableArg& object) {
    const Variable variable = to_variable(s, object);
    return s.run([&] { return (s.manager.*work)(variable); }, Use::glance);
  };
}

void bind_variables(ManagerClass& manager) {
  manager
      .def(
          "__init__",
          [](Session* s, const std::string& kind, const NewVariablesArg& variables) {
            new (s) Session(Manager(to_kind(kind)));
            try {
              add_variables(*s, variables, false);
              s->enrol();
            } catch (...) {
              s->~Session();
              throw;
            }
          },
          "kind"_a, "variables"_a = 0,
          "`kind` is one of `KINDS`. `variables` is their number or their names, top first.")
      .def_prop_ro(
          "kind", [](Session& s) { return std::string(to_string(s.manager.kind())); },
          "How functions are stored. It changes size and speed, never an answer.")
      .def("variable_count", glance(&Manager::variable_count), "The number of variables.")
      .def(
          "variables",
          [](Session& s) {
            Set all(glance(&Manager::variable_count)(s));
            std::iota(all.begin(), all.end(), 0);
            return to_labels(s, all);
          },
          "All variables by number, as results give them: by name if they were given one.")
      .def("add_variables", add_variables, "variables"_a, nb::kw_only(), "absent"_a = false,
           "Adds so many variables, or these names, below all others. Returns the first's "
           "number.\n\n"
           "Existing functions do not depend on them. With `absent`, they are instead in none of\n"
           "those functions' sets, so counts stay.")
      .def(
          "name",
          [](Session& s, const VariableArg& v) {
            return to_text(of_variable(&Manager::name)(s, v));
          },
          "variable"_a, "The name given to it, or else \"x\" and its number.")
      .def(
          "number", [](Session& s, const VariableArg& v) { return to_variable(s, v); },
          "variable"_a, "Its number, from 0 in order of creation. Reordering never changes it.")
      .def(
          "set_name",
          [](Session& s, const VariableArg& v, const std::string& name) {
            name_variable(s, to_variable(s, v), name);
          },
          "variable"_a, "name"_a,
          "Names a variable. Names are not empty and differ from each other.");
}

auto cardinality(Function (*constraint)(const Manager&, const Set&, std::size_t)) {
  return [constraint](Session& s, const VariablesArg& objects, const Integer& count) {
    const Set variables = to_variables(s, objects);
    const std::size_t size = to_size(count, "the count");
    return make(s, [&] { return constraint(s.manager, variables, size); });
  };
}

Made linear_constraint(Session& s, const MappingArg& weights, const std::string& relation,
                       const Integer& bound) {
  const Relation which = to_relation(relation);
  const std::vector<Term> terms = to_terms(s, weights);
  const std::int64_t sum = to_int64(bound);
  return make(s, [&] { return linear(s.manager, terms, which, sum); });
}

Made import_function(Session& s, const Handle& f, const std::optional<VariablesArg>& variables) {
  const Diagram diagram = f.session->run([&] { return Diagram(f.function); }, Use::pass);
  std::vector<Variable> here = variables ? to_variables(s, *variables) : Set();
  for (Variable there = 0; !variables && there < diagram.variable_count(); ++there) {
    here.push_back(to_variable(s, s.numbers.empty() ? nb::int_(there) : f.session->label(there)));
  }
  return make(s, [&] { return s.manager.import(diagram, here).front(); });
}

void bind_constructions(ManagerClass& manager) {
  manager
      .def(
          "zero", [](Session& s) { return make(s, [&] { return s.manager.zero(); }); },
          "The constant false: the empty family.")
      .def(
          "one", [](Session& s) { return make(s, [&] { return s.manager.one(); }); },
          "The constant true: the family of all sets.")
      .def(
          "variable",
          [](Session& s, const VariableArg& object) {
            const Variable variable = to_variable(s, object);
            return make(s, [&] { return s.manager.variable(variable); });
          },
          "variable"_a, "Holds where this variable is 1, whatever the others are.")
      .def(
          "cube",
          [](Session& s, const CubeArg& values) {
            const Cube cube = to_cube(s, values);
            return make(s, [&] { return s.manager.cube(cube); });
          },
          "values"_a, "Holds where these variables have these values, whatever the others are.")
      .def(
          "from_sets",
          [](Session& s, const SetsArg& objects) {
            std::vector<Set> sets;
            for (const nb::handle set : nb::iter(objects)) {
              sets.push_back(to_ones(s, set));
              check_signals();
            }
            return make(s, [&] { return from_sets(s.manager, sets); });
          },
          "sets"_a,
          "The family of just these sets. A mapping stands for the variables that it makes true.")
      .def("at_most", cardinality(at_most), "variables"_a, "count"_a,
           "Holds where at most `count` of the variables are 1.")
      .def("at_least", cardinality(at_least), "variables"_a, "count"_a,
           "Holds where at least `count` of the variables are 1.")
      .def("exactly", cardinality(exactly), "variables"_a, "count"_a,
           "Holds where exactly `count` of the variables are 1.")
      .def("linear", linear_constraint, "weights"_a, "relation"_a, "bound"_a,
           "Holds where the integer weights of the variables that are 1 sum to \"<=\", \">=\" or\n"
           "\"==\" the bound.")
      .def("import_", import_function, "function"_a, "variables"_a = nb::none(),
           "Converts a function of another manager, of any kind and order.\n\n"
           "Its variable i becomes `variables[i]`. By default variables keep their name, or their\n"
           "number if they or this manager have no names. Further variables here are free.")
      .def(
          "import_diagram",
          [](Session& s, const Diagram& diagram) {
            return to_list(s, s.run([&] { return s.manager.import(diagram); }));
          },
          "diagram"_a, "The diagram's functions, one per root. Variables keep their number.");
}

template <class Work>
auto of_variables(Work work) {
  return [work](Session& s, const VariablesArg& objects) {
    const std::vector<Variable> variables = to_variables(s, objects);
    s.run([&] { (s.manager.*work)(variables); });
  };
}

void bind_order(ManagerClass& manager) {
  manager
      .def(
          "order", [](Session& s) { return to_labels(s, glance(&Manager::order)(s)); },
          "The variables from top to bottom.")
      .def("level_of", of_variable(&Manager::level_of), "variable"_a,
           "A variable's position in the order, from 0 at the top.")
      .def(
          "variable_at",
          [](Session& s, const Integer& number) -> Label {
            const auto level =
                static_cast<Level>(std::min<std::size_t>(to_size(number, "the level"), UINT32_MAX));
            return s.label(s.run([&] { return s.manager.variable_at(level); }, Use::glance));
          },
          "level"_a, "The variable at a position in the order.")
      .def("set_order", of_variables(&Manager::set_order), "variables"_a,
           "Takes every variable once, top first. Functions keep their meaning.")
      .def("group", of_variables(&Manager::group), "variables"_a,
           "Ties variables on adjacent levels, so that sifting moves them as one.")
      .def(
          "groups",
          [](Session& s) {
            std::vector<Labels> all;
            for (const Set& group : glance (&Manager::groups)(s)) {
              all.push_back(to_labels(s, group));
            }
            return all;
          },
          "The groups that are tied.")
      .def("auto_reorder", glance(&Manager::auto_reorder), "Whether it sifts by itself.")
      .def(
          "sift", [](Session& s) { s.run([&] { s.manager.sift(); }, Use::pass); },
          "Looks for an order with fewer nodes. It never ends larger than it began.")
      .def(
          "set_auto_reorder",
          [](Session& s, bool enabled) { s.run([&] { s.manager.set_auto_reorder(enabled); }); },
          "enabled"_a, "Sifts whenever the diagrams have grown enough.");
}

auto limiter(void (Manager::*set)(std::optional<std::size_t>)) {
  return [set](Session& s, const std::optional<Integer>& limit) {
    const auto bytes = limit ? std::optional(to_size(*limit, "the limit")) : std::nullopt;
    s.run([&] { (s.manager.*set)(bytes); });
  };
}

void bind_resources(ManagerClass& manager) {
  manager.def("threads", glance(&Manager::threads), "The threads that an operation may use.")
      .def(
          "set_threads",
          [](Session& s, const Integer& threads) {
            const auto count =
                std::min<std::size_t>(to_size(threads, "the number of threads"), UINT32_MAX);
            s.run([&] { s.manager.set_threads(static_cast<unsigned>(count)); });
          },
          "threads"_a, "Threads inside one operation; 0 means all cores. A new manager uses one.")
      .def("memory_limit", glance(&Manager::memory_limit), "The limit in bytes, if there is one.")
      .def("set_memory_limit", limiter(&Manager::set_memory_limit), "limit"_a.none(),
           "An operation that needs more bytes raises MemoryLimitError.")
      .def("query_memory_limit", glance(&Manager::query_memory_limit),
           "That of queries, if there is one.")
      .def(
          "set_query_memory_limit", limiter(&Manager::set_query_memory_limit), "limit"_a.none(),
          "Bounds what each count, iterator, Diagram or Ranking takes beside the manager's memory.")
      .def(
          "set_time_limit",
          [](Session& s, std::optional<double> seconds) {
            s.run([&] {
              s.manager.set_time_limit(std::optional<std::chrono::duration<double>>(seconds));
            });
          },
          "seconds"_a.none(),
          "Operations raise TimeLimitError once this time has passed, from now.")
      .def(
          "cancel", [](Session& s) { s.manager.cancel(); },
          "Makes the running operation, or else the next, raise CancelledError. For any thread.")
      .def(
          "set_progress_callback",
          [](Session& s, const std::optional<CallbackArg>& callback) {
            if (callback && PyCallable_Check(callback->ptr()) == 0) {
              throw_type_error("a callable", *callback);
            }
            s.set_callback(callback ? nb::object(*callback) : nb::object());
          },
          "callback"_a.none(),
          "Gets `statistics()` about ten times a second while operations run.\n\n"
          "It may raise or call `cancel()`, but cannot start an operation of this manager.")
      .def(
          "collect", [](Session& s) { s.run([&] { s.manager.collect(); }, Use::pass); },
          "Frees unreachable nodes now. This also happens by itself.")
      .def(
          "statistics", [](Session& s) { return to_dict(glance(&Manager::statistics)(s)); },
          "The work so far and the memory now, under the names of the C++ `Statistics`.");
}

void bind_protocols(ManagerClass& manager) {
  manager
      .def("__repr__",
           [](Session& s) {
             return nb::str("<chaindd.Manager: {}, {} variables>")
                 .format(std::string(to_string(s.manager.kind())),
                         glance(&Manager::variable_count)(s));
           })
      .def("__reduce__",
           [](Session& s) -> nb::typed<nb::tuple, nb::any, nb::ellipsis> {
             return nb::tuple(from_package("_pickling", "reduce_manager")(s.self()));
           })
      .def(
          "__deepcopy__",
          [](Session& s, nb::handle /*memo*/) {
            return from_package("_pickling", "copy_manager")(s.self());
          },
          nb::sig("def __deepcopy__(self, memo: object, /) -> Manager"))
      .def_rw("_token", &Session::token)
      .def(
          "_set_function_type",
          [](Session& s, const nb::type_object& type) {
            if (PyType_IsSubtype(reinterpret_cast<PyTypeObject*>(type.ptr()), handle_type()) == 0) {
              throw_type_error("a subclass of Function", type);
            }
            s.function_type = type;
          })
      .def("_functions", [](Session& s) -> nb::typed<nb::list, Made> {
        nb::list all;
        for (Handle* handle = s.first_handle; handle != nullptr; handle = handle->next) {
          if (Py_REFCNT(&handle->base) > 0) {
            all.append(nb::handle(&handle->base));
          }
        }
        return all;
      });
}

}  // namespace

void bind_manager(nb::module_& module) {
  ManagerClass manager(
      module, "Manager", nb::type_slots(Session::slots()), nb::is_weak_referenceable(),
      "Owns variables and nodes, in one kind of diagram.\n\n"
      "A variable is given by its name, its number or its own Function. Threads may\n"
      "share a manager: their calls take turns.");
  bind_variables(manager);
  bind_constructions(manager);
  bind_order(manager);
  bind_resources(manager);
  bind_protocols(manager);
}

}  // namespace chaindd::python
