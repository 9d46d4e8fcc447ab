// What chaindd.dd needs to show a function of any kind as a node of a BDD with complement edges,
// in which, as in CUDD, no hi edge is complemented.
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/detail/handles.hpp>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

/// A walk reads a node's variable and then its children, so no reordering may come between.
template <class Work>
auto in_fixed_order(const Handle& f, Work work) {
  return f.session->run([&] {
    const detail::OrderLock lock(f.session->manager);
    return work();
  });
}

bool is_negated(Handle& f) {
  if (!f.is_negated) {
    // The path of hi edges has no complement but its first, so its end tells.
    f.is_negated = f.session->run([&] { return !detail::holds_at_all_ones(f.function); });
  }
  return *f.is_negated;
}

template <bool is_hi>
PyObject* child(Handle& f) {
  const bool flips = is_negated(f);
  Function cofactor = in_fixed_order(f, [&] {
    std::optional<Branch> top = branch(f.function);
    if (!top) {
      return Function();
    }
    Function& chosen = is_hi ? top->hi : top->lo;
    return flips ? ~chosen : std::move(chosen);
  });
  if (!cofactor.has_value()) {
    Py_RETURN_NONE;
  }
  PyObject* const result = wrap(*f.session, std::move(cofactor));
  if (is_hi && result != nullptr) {
    handle_of(result).is_negated = false;
  }
  return result;
}

PyObject* top_variable(Handle& f) {
  const std::optional<Variable> variable = in_fixed_order(f, [&] {
    const std::optional<Branch> top = branch(f.function);
    return top ? std::optional(top->variable) : std::nullopt;
  });
  return (variable ? f.session->label(*variable) : nb::none()).release().ptr();
}

PyObject* negated(Handle& f) { return Py_NewRef(is_negated(f) ? Py_True : Py_False); }

/// A read-only attribute, which costs half of what a property would.
template <PyObject* (*get)(Handle&)>
nb::object attribute(const char* name, const char* doc) {
  const getter read = [](PyObject* f, void* /*closure*/) {
    return result_of([&] { return get(handle_of(f)); });
  };
  static PyGetSetDef definition{name, read, nullptr, doc, nullptr};
  return nb::steal(PyDescr_NewGetSet(handle_type(), &definition));
}

/// BDD.let where all values are bools or all are names, and else nothing.
std::optional<Made> let_plainly(Session& session, const nb::dict& definitions, const Handle& f) {
  Cube values;
  std::map<Variable, Variable> renaming;
  for (const auto [key, value] : definitions) {
    if (PyUnicode_CheckExact(key.ptr()) && PyBool_Check(value.ptr()) && renaming.empty()) {
      values.push_back({to_variable(session, nb::borrow(key)), value.is(Py_True)});
    } else if (PyUnicode_CheckExact(key.ptr()) && PyUnicode_CheckExact(value.ptr()) &&
               values.empty()) {
      const nb::object name = nb::borrow(value);
      const Variable old = to_variable(session, nb::borrow(key));
      renaming[old] = to_variable(session, name);
    } else {
      return std::nullopt;
    }
  }
  if (f.session != &session) {
    throw_other_manager();
  }
  return make(session, [&] {
    return values.empty() ? rename(f.function, renaming) : restrict(f.function, values);
  });
}

/// Each node as (variable, low, high), children first, and the roots. As in dd's files, 1 is true,
/// the nodes are 2, 3, ..., and a complemented edge is negative.
auto node_table(const FunctionsArg& objects) {
  const Functions functions(objects);
  const Diagram diagram = functions.run(
      [](const std::vector<Function>& roots) { return Diagram(in_kind(roots, Kind::bdd_ce)); },
      Use::pass);
  std::vector<std::int64_t> numbers;
  const auto number = [&](Edge edge) {
    return (edge.is_complemented() ? -1 : 1) * (edge.is_leaf() ? 1 : numbers[edge.index()]);
  };
  std::vector<std::tuple<Label, std::int64_t, std::int64_t>> nodes;
  for (const Node& node : diagram.nodes()) {
    const std::int64_t sign = number(node.hi) < 0 ? -1 : 1;
    numbers.push_back(sign * (std::ssize(nodes) + 2));
    nodes.emplace_back(functions.session().label(diagram.variable_at(node.top)),
                       sign * number(node.lo), sign * number(node.hi));
  }
  std::vector<std::int64_t> roots;
  std::ranges::transform(diagram.roots(), std::back_inserter(roots), number);
  return std::pair(std::move(nodes), std::move(roots));
}

}  // namespace

void bind_stand_in(nb::module_& module) {
  module.attr("_low") = attribute<child<false>>("low", "The child for 0; None for a constant.");
  module.attr("_high") = attribute<child<true>>("high", "The child for 1; None for a constant.");
  module.attr("_var") = attribute<top_variable>("var", "Its top variable; None for a constant.");
  module.attr("_negated") =
      attribute<negated>("negated", "Whether the edge to it is complemented.");
  module.attr("_variable") = nb::cpp_function(
      [](Session& session, const VariableArg& name) {
        const Variable variable = to_variable(session, name);
        return make(session, [&] { return session.manager.variable(variable); });
      },
      nb::name("var"), nb::is_method(), "var"_a, "The function of one variable.");
  module.def("_node_table", node_table).def("_let_plainly", let_plainly);
  Methods().def("_size", [](const Handle& f) {
    return f.session->run([&] { return f.function.node_count(); }, Use::pass);
  });
}

}  // namespace chaindd::python
