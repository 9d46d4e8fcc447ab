// OxiDD's package on PyPI has no C interface, so an embedded Python calls it. The calls are
// counted, and a run stands only if they cost under 5% of its time.
#include <Python.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "adapter.hpp"
#include "packages.hpp"

namespace chaindd::bench {
namespace {

std::size_t python_calls = 0;

/// Owns a reference to the result of a call.
struct Object {
  Object() = default;
  explicit Object(PyObject* result) : pointer(result) {
    ++python_calls;
    if (result == nullptr) {
      PyErr_Print();
      throw std::runtime_error("a call of OxiDD failed");
    }
  }
  Object(const Object& other) : pointer(Py_XNewRef(other.pointer)) {}
  Object(Object&& other) noexcept : pointer(std::exchange(other.pointer, nullptr)) {}
  Object& operator=(Object other) noexcept {
    std::swap(pointer, other.pointer);
    return *this;
  }
  ~Object() { Py_XDECREF(pointer); }

  static Object number(std::size_t value) { return Object(PyLong_FromSize_t(value)); }
  [[nodiscard]] Object get(const char* name) const {
    return Object(PyObject_GetAttrString(pointer, name));
  }
  template <class... Arguments>
  Object operator()(const Arguments&... arguments) const {
    return Object(PyObject_CallFunctionObjArgs(pointer, arguments.pointer..., nullptr));
  }

  PyObject* pointer = nullptr;
};

/// What is looked up before the clock starts.
struct Module {
  Object manager_type, function_type, conjunction;
  Object ite, less, apply_exists, substitute, satisfiable, pick_cube;
};
const Module* oxidd = nullptr;

Module import_oxidd() {
  Py_InitializeEx(0);
  const Object folder(PyUnicode_DecodeFSDefault(CHAINDD_SITE_PACKAGES));
  PyList_Insert(PySys_GetObject("path"), 0, folder.pointer);
  const Object module(PyImport_ImportModule("oxidd.bcdd"));
  const Object type = module.get("BCDDFunction");
  return {module.get("BCDDManager"),
          type,
          Object(PyImport_ImportModule("oxidd.util")).get("BooleanOperator").get("AND"),
          type.get("ite"),
          type.get("imp_strict"),
          type.get("apply_exists"),
          type.get("substitute"),
          type.get("satisfiable"),
          type.get("pick_cube")};
}

struct Oxidd {
  struct Handle : Object {
    [[nodiscard]] bool has_value() const { return pointer != nullptr; }
    [[nodiscard]] bool is_zero() const { return oxidd->satisfiable(*this).pointer == Py_False; }
    bool operator==(const Handle& g) const {
      return Object(PyObject_RichCompare(pointer, g.pointer, Py_EQ)).pointer == Py_True;
    }
    Handle operator~() const { return {Object(PyNumber_Invert(pointer))}; }
    Handle operator&(const Handle& g) const { return {Object(PyNumber_And(pointer, g.pointer))}; }
    Handle operator|(const Handle& g) const { return {Object(PyNumber_Or(pointer, g.pointer))}; }
    Handle operator^(const Handle& g) const { return {Object(PyNumber_Xor(pointer, g.pointer))}; }
    Handle operator-(const Handle& g) const { return {oxidd->less(g, *this)}; }
    friend Handle ite(const Handle& f, const Handle& g, const Handle& h) {
      return {oxidd->ite(f, g, h)};
    }
  };
  using VariableSet = Handle;
  using Renaming = Object;

  /// Its table cannot grow, and costs only what is used. So it gets room for every workload.
  Oxidd(const Case& of, Kind /*kind*/, unsigned threads, Variable variables)
      : manager(oxidd->manager_type(Object::number(std::size_t{1} << 27),
                                    Object::number(std::bit_ceil(4U * of.sizes.cache)),
                                    Object::number(threads))),
        make_variable(manager.get("var")) {
    manager.get("add_vars")(Object::number(variables));
  }

  [[nodiscard]] Handle constant(bool value) const {
    return {manager.get(value ? "true" : "false")()};
  }
  [[nodiscard]] Handle variable(Variable index) const {
    return {make_variable(Object::number(index))};
  }
  [[nodiscard]] Handle set_of(const Set& members) const {
    return std::accumulate(
        members.rbegin(), members.rend(), constant(true),
        [&](const Handle& cube, Variable index) { return cube & variable(index); });
  }
  [[nodiscard]] Object renaming_of(const std::map<Variable, Variable>& pairs) const {
    const Object list(PyList_New(0));
    for (const auto& [from, to] : pairs) {
      PyList_Append(list.pointer, Object(Py_BuildValue("IO", from, variable(to).pointer)).pointer);
    }
    return oxidd->function_type.get("make_substitution")(list);
  }
  static Handle and_exists(const Handle& f, const Handle& g, const Handle& cube) {
    return {oxidd->apply_exists(f, oxidd->conjunction, g, cube)};
  }
  static Handle rename(const Handle& f, const Object& pairs) {
    return {oxidd->substitute(f, pairs)};
  }
  static Set first_solution(const Handle& f) {
    const Object cube = oxidd->pick_cube(f);
    Set ones;
    for (Py_ssize_t index = 0; index < PyList_Size(cube.pointer); ++index) {
      if (PyList_GetItem(cube.pointer, index) == Py_True) {
        ones.push_back(static_cast<Variable>(index));
      }
    }
    return ones;
  }

  /// Only the outputs are alive by now.
  void add_sizes(Measurement& measurement, const std::vector<Handle>& /*outputs*/) const {
    const auto calls = static_cast<double>(python_calls);
    if (calls * seconds_per_call() >= 0.05 * measurement.seconds) {
      measurement.status = Status::overhead;
    }
    manager.get("gc")();
    measurement.nodes = PyLong_AsSize_t(manager.get("num_inner_nodes")().pointer) + 1;
  }

  /// Of a call that returns a function and leaves OxiDD next to nothing to do.
  [[nodiscard]] double seconds_per_call() const {
    constexpr int calls = 2000;
    Handle f = constant(true);
    const harness::Stopwatch stopwatch;
    for (int call = 0; call < calls; ++call) {
      f = ~f;
    }
    return stopwatch.seconds() / calls;
  }

  Object manager;
  Object make_variable;
};

}  // namespace

Measurement run_oxidd(const Case& of, Kind kind, unsigned threads) {
  static const Module module = import_oxidd();
  oxidd = &module;
  python_calls = 0;
  return run_with<Oxidd>(of, kind, threads);
}

}  // namespace chaindd::bench
