#pragma once

#include <optional>

#include "session.hpp"

namespace chaindd::python {

/// Python's Function. It is a plain CPython type, not one of nanobind's, because the cost of a
/// small operation is mostly that of making and dropping this object.
struct Handle {
  PyObject base;
  Function function;
  Session* session;  ///< The handle owns a reference to its Python object.
  Handle* next;
  Handle** link;                   ///< What points at this one in the session's list.
  std::optional<bool> is_negated;  ///< For chaindd.dd, once it is known.
  PyObject* weak_references;
};

/// A result on its way to Python. It is only ever moved, which needs no turn.
struct Made {
  Session* session = nullptr;
  Function function;
};

PyTypeObject* handle_type();

inline Handle& handle_of(PyObject* object) { return *reinterpret_cast<Handle*>(object); }

/// Null if the object is no Function.
inline Handle* as_handle(nb::handle object) {
  return PyObject_TypeCheck(object.ptr(), handle_type()) != 0
             ? reinterpret_cast<Handle*>(object.ptr())
             : nullptr;
}

/// A new reference, or null with a Python error set.
PyObject* wrap(Session& session, Function&& function) noexcept;

/// Runs `work`, which gives a Function, in the session's turn.
template <class Work>
Made make(Session& session, Work work) {
  return {&session, session.run(work)};
}

/// The constant Function for True or False, and else the object itself.
nb::object with_constants(Session& session, nb::handle object);

[[noreturn]] void throw_other_manager();

/// The one session of all these functions.
template <class... Others>
Session& session_of(const Handle& f, const Others&... others) {
  if (((others.session != f.session) || ...)) [[unlikely]] {
    throw_other_manager();
  }
  return *f.session;
}

/// Sets Python's error from the exception that is being handled.
void set_python_error() noexcept;

/// For a slot, which no exception may leave.
template <class Result, class Work>
Result guarded(Result failure, Work work) noexcept {
  try {
    return work();
  } catch (...) {
    set_python_error();
    return failure;
  }
}

template <class Work>
PyObject* result_of(Work work) noexcept {
  return guarded<PyObject*>(nullptr, work);
}

/// Adds methods to Function as nb::class_ would.
struct Methods {
  template <class Call, class... Extra>
  Methods& def(const char* name, Call call, const Extra&... extra) {
    nb::cpp_function_def(call, nb::scope(handle_type()), nb::name(name), nb::is_method(), extra...);
    return *this;
  }

  template <class Call>
  Methods& def_prop_ro(const char* name, Call call, const char* doc) {
    const nb::object getter = nb::cpp_function(call, nb::is_method(), nb::is_getter(), doc);
    nb::setattr(handle_type(), name,
                nb::handle(&PyProperty_Type)(getter, nb::none(), nb::none(), doc));
    return *this;
  }
};

}  // namespace chaindd::python

template <>
struct nanobind::detail::type_caster<chaindd::python::Handle> {
  using Value = chaindd::python::Handle;
  static constexpr auto Name = const_name("Function");  // NOLINT(readability-identifier-naming)
  template <class T>
  using Cast = const Value&;
  template <class T>
  static constexpr bool can_cast() {
    return true;
  }

  bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    value = chaindd::python::as_handle(source);
    return value != nullptr;
  }
  explicit operator const Value&() const { return *value; }

  const Value* value = nullptr;
};

template <>
struct nanobind::detail::type_caster<chaindd::python::Made> {
  NB_TYPE_CASTER(chaindd::python::Made, const_name("Function"))

  static handle from_cpp(Value&& made, rv_policy /*policy*/, cleanup_list* /*cleanup*/) noexcept {
    return chaindd::python::wrap(*made.session, std::move(made.function));
  }
};
