// Python's Function: its life, and the operators, which are slots so that no lookup precedes them.
#include "handle.hpp"

#include <structmember.h>

#include <array>

namespace chaindd::python {
namespace {

constexpr const char* function_doc = R"(A Boolean function of all its manager's variables.

It is equally the family of its solutions, each the set of the variables that are 1. Functions are
immutable: they hash, copy and pickle, and keep their manager alive.

`~f`, `f & g`, `f | g`, `f ^ g` and `f - g` are NOT, AND, OR, XOR and `f & ~g`. One operand may be
True or False. `f == g` takes constant time. `f <= g` says whether every solution of `f` is one of
`g`.)";

void discard(Session& session, Function& function) noexcept {
  if (session.is_busy()) [[unlikely]] {
    session.dispose(std::make_shared<Function>(std::move(function)));
  }
  function = {};
}

void deallocate(PyObject* object) {
  PyObject_GC_UnTrack(object);
  Handle& handle = handle_of(object);
  if (handle.weak_references != nullptr) {
    PyObject_ClearWeakRefs(object);
  }
  *handle.link = handle.next;
  if (handle.next != nullptr) {
    handle.next->link = handle.link;
  }
  discard(*handle.session, handle.function);
  const nb::handle owner = handle.session->self();
  PyTypeObject* const type = Py_TYPE(object);
  PyObject_GC_Del(object);
  owner.dec_ref();
  Py_DECREF(type);
}

int traverse_handle(PyObject* object, visitproc visit, void* arg) {
  Py_VISIT(Py_TYPE(object));
  if (Session* const session = handle_of(object).session) {
    Py_VISIT(session->self().ptr());
  }
  return 0;
}

template <class Operator>
PyObject* binary(PyObject* left, PyObject* right) {
  const Handle* const f = as_handle(left);
  const Handle* const g = as_handle(right);
  if (f == nullptr || g == nullptr) [[unlikely]] {
    if (!PyBool_Check(f == nullptr ? left : right)) {
      Py_RETURN_NOTIMPLEMENTED;
    }
    return result_of([&] {
      Session& session = *(f == nullptr ? g : f)->session;
      return binary<Operator>(with_constants(session, left).ptr(),
                              with_constants(session, right).ptr());
    });
  }
  return result_of([&] {
    Session& session = session_of(*f, *g);
    return wrap(session, session.run([&] { return Operator()(f->function, g->function); }));
  });
}

PyObject* invert(PyObject* object) {
  const Handle& f = handle_of(object);
  return result_of([&] { return wrap(*f.session, f.session->run([&] { return ~f.function; })); });
}

bool holds(int relation, const Handle& f, const Handle& g) {
  const auto are_equal = [&] { return f.function == g.function; };
  if (relation == Py_EQ || relation == Py_NE) {
    return (f.session == g.session && f.session->run(are_equal, Use::glance)) ==
           (relation == Py_EQ);
  }
  return session_of(f, g).run([&] {
    if (are_equal()) {
      return relation == Py_LE || relation == Py_GE;
    }
    return relation == Py_LT || relation == Py_LE ? implies(f.function, g.function)
                                                  : implies(g.function, f.function);
  });
}

PyObject* compare(PyObject* left, PyObject* right, int relation) {
  // Dictionaries and fixed-point loops ask this all the time. An idle manager needs no turn for it.
  if (const Handle& f = handle_of(left);
      (relation == Py_EQ || relation == Py_NE) && Py_TYPE(left) == Py_TYPE(right) &&
      f.session == handle_of(right).session && !f.session->is_busy()) {
    return Py_NewRef((f.function == handle_of(right).function) == (relation == Py_EQ) ? Py_True
                                                                                      : Py_False);
  }
  const Handle* const g = as_handle(right);
  if (g == nullptr) {
    Py_RETURN_NOTIMPLEMENTED;
  }
  return result_of(
      [&] { return Py_NewRef(holds(relation, handle_of(left), *g) ? Py_True : Py_False); });
}

Py_hash_t hash_handle(PyObject* object) {
  const Handle& f = handle_of(object);
  return guarded<Py_hash_t>(-1, [&] {
    const auto hash = [&] { return std::hash<Function>()(f.function); };
    return static_cast<Py_hash_t>(f.session->run(hash, Use::glance) >> 1U);
  });
}

int refuse_truth(PyObject* /*object*/) {
  PyErr_SetString(PyExc_TypeError,
                  "a Function has no truth value: write &, | and ~ for 'and', 'or' and 'not', and "
                  "test with is_zero() or is_one()");
  return -1;
}

}  // namespace

PyTypeObject* handle_type() {
  static PyTypeObject* const type = [] {
    static std::array members{
        PyMemberDef{"__weaklistoffset__", T_PYSSIZET, offsetof(Handle, weak_references), READONLY},
        PyMemberDef{}};
    std::array slots{PyType_Slot{Py_tp_doc, const_cast<char*>(function_doc)},
                     PyType_Slot{Py_tp_members, members.data()},
                     slot(Py_tp_dealloc, deallocate),
                     slot(Py_tp_traverse, traverse_handle),
                     slot(Py_tp_richcompare, compare),
                     slot(Py_tp_hash, hash_handle),
                     slot(Py_nb_bool, refuse_truth),
                     slot(Py_nb_invert, invert),
                     slot(Py_nb_and, binary<std::bit_and<>>),
                     slot(Py_nb_or, binary<std::bit_or<>>),
                     slot(Py_nb_xor, binary<std::bit_xor<>>),
                     slot(Py_nb_subtract, binary<std::minus<>>),
                     PyType_Slot{}};
    PyType_Spec spec{"chaindd._core.Function", sizeof(Handle), 0,
                     Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE | Py_TPFLAGS_HAVE_GC |
                         Py_TPFLAGS_DISALLOW_INSTANTIATION,
                     slots.data()};
    return reinterpret_cast<PyTypeObject*>(PyType_FromSpec(&spec));
  }();
  return type;
}

PyObject* wrap(Session& session, Function&& function) noexcept {
  const nb::handle owner = session.self();
  PyObject* const object =
      PyType_GenericAlloc(reinterpret_cast<PyTypeObject*>(session.function_type.ptr()), 0);
  if (object == nullptr) {
    discard(session, function);
    return nullptr;
  }
  Handle& handle = handle_of(object);
  new (&handle.function) Function(std::move(function));
  new (&handle.is_negated) std::optional<bool>();
  handle.session = &session;
  owner.inc_ref();
  handle.link = &session.first_handle;
  handle.next = std::exchange(session.first_handle, &handle);
  if (handle.next != nullptr) {
    handle.next->link = &handle.next;
  }
  return object;
}

nb::object with_constants(Session& session, nb::handle object) {
  if (!PyBool_Check(object.ptr())) {
    return nb::borrow(object);
  }
  const bool value = object.is(Py_True);
  return nb::cast(
      make(session, [&] { return value ? session.manager.one() : session.manager.zero(); }));
}

void throw_other_manager() {
  throw UsageError("the functions belong to different managers; use Manager.import_()");
}

}  // namespace chaindd::python
