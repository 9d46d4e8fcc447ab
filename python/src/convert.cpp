#include "convert.hpp"

namespace chaindd::python {
namespace {

nb::object checked(PyObject* result) {
  if (result == nullptr) {
    throw nb::python_error();
  }
  return nb::steal(result);
}

std::string repr_of(nb::handle object) { return nb::repr(object).c_str(); }

Variable named_variable(Session& session, nb::handle name) {
  if (PyObject* const number = PyDict_GetItem(session.numbers.ptr(), name.ptr())) {
    return static_cast<Variable>(PyLong_AsLong(number));
  }
  std::string text;
  if (nb::try_cast(name, text)) {
    const auto find = [&] { return session.manager.find_variable(text); };
    if (const std::optional<Variable> found = session.run(find, Use::glance)) {
      return *found;
    }
  }
  throw UsageError("there is no variable named " + repr_of(name));
}

Variable only_variable(Session& session, const Handle& f) {
  if (f.session != &session) {
    throw_other_manager();
  }
  return session.run([&] {
    const Set support = f.function.support();
    if (support.size() != 1 || f.function != session.manager.variable(support.front())) {
      throw UsageError("a function that stands for a variable must be just that variable");
    }
    return support.front();
  });
}

std::size_t variable_count(Session& session) {
  return session.run([&] { return session.manager.variable_count(); }, Use::glance);
}

bool is_mapping(nb::handle object) {
  return PyDict_Check(object.ptr()) || nb::hasattr(object, "items");
}

bool to_truth(nb::handle value) {
  const bool is_one = value.is(Py_True) || value.equal(nb::int_(1));
  if (!is_one && !value.equal(nb::int_(0))) {
    throw UsageError("a variable is True or False, not " + repr_of(value));
  }
  return is_one;
}

}  // namespace

bool is_integer(nb::handle object) {
  return PyIndex_Check(object.ptr()) != 0 && PySequence_Check(object.ptr()) == 0;
}

void throw_type_error(std::string_view expected, nb::handle found) {
  const std::string message =
      "expected " + std::string(expected) + ", not " + Py_TYPE(found.ptr())->tp_name;
  throw nb::type_error(message.c_str());
}

Kind to_kind(const std::string& name) {
  if (const std::optional<Kind> kind = parse_kind(name)) {
    return *kind;
  }
  std::string message = parse_successor(name) ? "'" + name + "' has sizes only, from node_count()"
                                              : "there is no kind '" + name + "'";
  for (const Kind kind : all_kinds) {
    message.append(kind == all_kinds.front() ? "; choose from " : ", ").append(to_string(kind));
  }
  throw UsageError(message);
}

Variable to_variable(Session& session, nb::handle object) {
  if (PyUnicode_Check(object.ptr())) {
    return named_variable(session, object);
  }
  if (const Handle* const f = as_handle(object)) {
    return only_variable(session, *f);
  }
  if (PyIndex_Check(object.ptr()) == 0 || PyBool_Check(object.ptr())) {
    throw_type_error("a variable's name or number", object);
  }
  const Py_ssize_t number = PyNumber_AsSsize_t(object.ptr(), nullptr);
  if (number == -1 && PyErr_Occurred() != nullptr) {
    throw nb::python_error();
  }
  if (const std::size_t count = variable_count(session);
      static_cast<std::size_t>(number) >= count) {
    throw UsageError("there is no variable " + std::to_string(number) + ": the manager has " +
                     std::to_string(count));
  }
  return static_cast<Variable>(number);
}

std::vector<Variable> to_variables(Session& session, nb::handle object) {
  if (PyUnicode_Check(object.ptr()) || is_integer(object) || as_handle(object) != nullptr) {
    return {to_variable(session, object)};
  }
  std::vector<Variable> variables;
  for (const nb::handle item : nb::iter(object)) {
    variables.push_back(to_variable(session, item));
    if (variables.size() % 4096 == 0) {
      check_signals();
    }
  }
  return variables;
}

std::vector<std::pair<Variable, nb::object>> to_items(Session& session, nb::handle mapping) {
  if (!is_mapping(mapping)) {
    throw_type_error("a mapping whose keys are variables", mapping);
  }
  std::vector<std::pair<Variable, nb::object>> items;
  for (const nb::handle item : checked(PyMapping_Items(mapping.ptr()))) {
    items.emplace_back(to_variable(session, nb::object(item[0])), item[1]);
  }
  return items;
}

std::vector<std::pair<Variable, nb::object>> to_all_items(Session& session, nb::handle mapping) {
  auto items = to_items(session, mapping);
  if (!nb::hasattr(mapping, "__missing__")) {
    return items;
  }
  std::vector<bool> is_given(variable_count(session));
  for (const auto& item : items) {
    is_given[item.first] = true;
  }
  // Asking a defaultdict changes it.
  const nb::object copy = nb::module_::import_("copy").attr("copy")(mapping);
  for (Variable variable = 0; variable < is_given.size(); ++variable) {
    try {
      if (!is_given[variable]) {
        items.emplace_back(variable, copy[session.label(variable)]);
      }
    } catch (const nb::python_error& error) {
      if (!error.matches(PyExc_KeyError)) {
        throw;
      }
    }
  }
  return items;
}

Set to_ones(Session& session, nb::handle object) {
  if (PyAnySet_Check(object.ptr()) || PyList_Check(object.ptr()) || PyTuple_Check(object.ptr()) ||
      !is_mapping(object)) {
    return to_variables(session, object);
  }
  Set ones;
  for (const auto& [variable, value] : to_all_items(session, object)) {
    if (to_truth(value)) {
      ones.push_back(variable);
    }
  }
  return ones;
}

std::int64_t to_int64(nb::handle object) {
  const mpz_class number = to_mpz(object);
  if (!number.fits_slong_p()) {
    throw UsageError("weights and bounds must fit in 64 bits");
  }
  return number.get_si();
}

std::vector<Term> to_terms(Session& session, nb::handle weights) {
  std::vector<Term> terms;
  for (const auto& [variable, weight] : to_all_items(session, weights)) {
    terms.push_back({variable, to_int64(weight)});
  }
  return terms;
}

Relation to_relation(const std::string& name) {
  return choice<Relation>(
      "the relation", name,
      {{"<=", Relation::at_most}, {">=", Relation::at_least}, {"==", Relation::exactly}});
}

Cube to_cube(Session& session, nb::handle mapping) {
  Cube cube;
  for (const auto& [variable, value] : to_items(session, mapping)) {
    cube.push_back({variable, to_truth(value)});
  }
  return cube;
}

std::vector<nb::object> per_variable(Session& session, nb::handle values, nb::handle missing) {
  std::vector<nb::object> all;
  if (is_mapping(values)) {
    const auto items = to_all_items(session, values);
    all.resize(variable_count(session), nb::borrow(missing));
    for (const auto& [variable, value] : items) {
      all[variable] = value;
    }
    return all;
  }
  const std::size_t count = variable_count(session);
  for (const nb::handle value : nb::iter(values)) {
    if (all.size() == count) {
      throw UsageError("there are more values than the " + std::to_string(count) + " variables");
    }
    all.push_back(nb::borrow(value));
  }
  return all;
}

mpz_class to_mpz(nb::handle object) {
  // Hexadecimal takes linear time, and Python sets no limit on its digits.
  return mpz_class(nb::borrow<nb::str>(checked(PyNumber_ToBase(object.ptr(), 16))).c_str(), 0);
}

bool are_rational(const std::vector<nb::object>& numbers) {
  return std::ranges::all_of(numbers, [](nb::handle n) { return nb::hasattr(n, "denominator"); });
}

mpq_class to_mpq(nb::handle object) {
  mpq_class ratio(to_mpz(object.attr("numerator")), to_mpz(object.attr("denominator")));
  if (ratio.get_den() == 0) {
    throw UsageError("a weight has the denominator 0");
  }
  ratio.canonicalize();
  return ratio;
}

double to_double(nb::handle object) {
  const double number = PyFloat_AsDouble(object.ptr());
  if (number == -1 && PyErr_Occurred() != nullptr) {
    throw nb::python_error();
  }
  return number;
}

Functions::Functions(nb::handle object)
    : objects_(as_handle(object) != nullptr ? nb::make_tuple(object) : nb::tuple(object)) {
  for (const nb::handle item : objects_) {
    handles_.push_back(as_handle(item));
    if (handles_.back() == nullptr) {
      throw_type_error("a Function", item);
    }
    session_of(*handles_.front(), *handles_.back());
  }
  if (handles_.empty()) {
    throw UsageError("at least one function is needed");
  }
}

std::vector<Function> Functions::copies() const {
  std::vector<Function> functions;
  functions.reserve(handles_.size());
  for (const Handle* const handle : handles_) {
    functions.push_back(handle->function);
  }
  return functions;
}

nb::str to_text(std::string_view utf8) {
  const auto size = static_cast<Py_ssize_t>(utf8.size());
  return nb::borrow<nb::str>(checked(PyUnicode_DecodeUTF8(utf8.data(), size, "backslashreplace")));
}

std::vector<nb::str> to_texts(const std::vector<std::string>& strings) {
  std::vector<nb::str> texts;
  std::ranges::transform(strings, std::back_inserter(texts), to_text);
  return texts;
}

Integer to_int(const mpz_class& number) {
  return checked(number.fits_slong_p()
                     ? PyLong_FromLong(number.get_si())
                     : PyLong_FromString(number.get_str(16).c_str(), nullptr, 16));
}

nb::object to_fraction(const mpq_class& number) {
  return nb::module_::import_("fractions")
      .attr("Fraction")(to_int(number.get_num()), to_int(number.get_den()));
}

Labels to_labels(const Session& session, const std::vector<Variable>& variables) {
  nb::list labels;
  for (const Variable variable : variables) {
    labels.append(session.label(variable));
  }
  return {labels};
}

Solution to_solution(const Session& session, const Set& set) {
  return checked(PyFrozenSet_New(to_labels(session, set).ptr()));
}

Assignment to_assignment(const Session& session, const Cube& cube) {
  nb::dict values;
  for (const Literal literal : cube) {
    values[session.label(literal.variable)] = literal.value;
  }
  return {values};
}

Numbers to_dict(const Statistics& statistics) {
  nb::dict all;
  all["operations"] = statistics.operations;
  all["depth_first_calls"] = statistics.depth_first_calls;
  all["level_by_level_calls"] = statistics.level_by_level_calls;
  all["collections"] = statistics.collections;
  all["reorderings"] = statistics.reorderings;
  all["other_steps"] = statistics.other_steps;
  all["stored_nodes"] = statistics.stored_nodes;
  all["peak_stored_nodes"] = statistics.peak_stored_nodes;
  all["node_bytes"] = statistics.node_bytes;
  all["table_bytes"] = statistics.table_bytes;
  all["total_bytes"] = statistics.total_bytes;
  all["peak_total_bytes"] = statistics.peak_total_bytes;
  all["expand_seconds"] = statistics.expand_seconds;
  all["reduce_seconds"] = statistics.reduce_seconds;
  all["collect_seconds"] = statistics.collect_seconds;
  all["reorder_seconds"] = statistics.reorder_seconds;
  return {all};
}

nb::typed<nb::list, Made> to_list(Session& session, std::vector<Function> functions) {
  nb::list list;
  for (Function& function : functions) {
    list.append(checked(wrap(session, std::move(function))));
  }
  return list;
}

nb::object from_package(const char* module, const char* name) {
  return nb::module_::import_((std::string("chaindd.") + module).c_str()).attr(name);
}

}  // namespace chaindd::python
