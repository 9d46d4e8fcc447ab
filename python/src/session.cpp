#include "session.hpp"

#include <pthread.h>
#include <unistd.h>

#include <array>
#include <chrono>

#include "convert.hpp"

namespace chaindd::python {
namespace {

// Once the interpreter is shutting down, Python ends a thread that asks for the GIL by unwinding
// its stack, which would abort the process at the first destructor.
template <class Call>
auto outlasting_shutdown(Call call) noexcept {
  try {
    return call();
  } catch (...) {
    for (;;) {
      pause();
    }
  }
}

}  // namespace

void restore_thread(PyThreadState* state) noexcept {
  outlasting_shutdown([&] { PyEval_RestoreThread(state); });
}

void check_signals() {
  if (PyErr_CheckSignals() != 0) {
    throw nb::python_error();
  }
}

Session::Session(const Manager& manager_)
    : manager(manager_), function_type(nb::borrow(handle_type())) {
  set_callback({});
}

void Session::dispose(std::shared_ptr<void> state) {
  if (is_busy()) {
    graveyard_.push_back(std::move(state));
  }
}

void Session::set_callback(nb::object callback) {
  run([&] { manager.set_progress_callback([this](const Statistics& now) { report(now); }); });
  std::swap(callback_, callback);
}

nb::object Session::label(Variable variable) const {
  return variable < labels_.size() && labels_[variable].is_valid() ? labels_[variable]
                                                                   : nb::int_(variable);
}

void Session::set_label(Variable variable, const std::string& name) {
  labels_.resize(std::max<std::size_t>(labels_.size(), variable + 1));
  const nb::object old = std::exchange(labels_[variable], to_text(name));
  if (old.is_valid() && numbers.contains(old)) {
    nb::del(numbers[old]);
  }
  numbers[labels_[variable]] = variable;
}

void Session::count_forks() {
  pthread_atfork(nullptr, nullptr, [] { ++forks; });
}

void Session::enrol() { token = nb::bytes(from_package("_pickling", "new_token")(self())); }

bool Session::wait(Use use) {
  if (is_busy() && forks_at_entry_ != forks) {
    throw UsageError(
        "this process was forked in the middle of a call on the manager, so its copy is unusable; "
        "fork while the manager is idle, or use the start method 'spawn'");
  }
  if (holder_ == std::this_thread::get_id()) {
    if (use != Use::glance) {
      throw UsageError("a callback or signal handler cannot use the manager that it interrupts");
    }
    return false;
  }
  // Whoever finds the manager free but wanted stands back once, so that no thread starves.
  do {
    is_wanted_ = is_busy();
    PyThreadState* const state = PyEval_SaveThread();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    restore_thread(state);
    check_signals();
  } while (is_busy());
  is_wanted_ = false;
  return true;
}

bool Session::is_large() const { return manager.statistics().stored_nodes > (1U << 17U); }

void Session::take_gil() noexcept { restore_thread(std::exchange(released_, nullptr)); }

void Session::report(const Statistics& statistics) {
  if (holder_ != std::this_thread::get_id()) {
    return;
  }
  if (released_ != nullptr) {
    take_gil();
  }
  check_signals();
  if (const nb::object callback = callback_; callback.is_valid()) {
    const nb::object now = to_dict(statistics);
    const nb::object result = nb::steal(
        outlasting_shutdown([&] { return PyObject_CallOneArg(callback.ptr(), now.ptr()); }));
    if (!result.is_valid()) {
      throw nb::python_error();
    }
  }
  if (use_ != Use::python) {
    released_ = PyEval_SaveThread();
  }
}

const PyType_Slot* Session::slots() {
  const traverseproc traverse = [](PyObject* self, visitproc visit, void* arg) {
    Py_VISIT(Py_TYPE(self));
    if (nb::inst_ready(self)) {
      Py_VISIT(nb::inst_ptr<Session>(self)->callback_.ptr());
      Py_VISIT(nb::inst_ptr<Session>(self)->function_type.ptr());
    }
    return 0;
  };
  const inquiry clear = [](PyObject* self) {
    if (nb::inst_ready(self)) {
      const nb::object dropped = std::move(nb::inst_ptr<Session>(self)->callback_);
    }
    return 0;
  };
  static const std::array all{slot(Py_tp_traverse, traverse), slot(Py_tp_clear, clear),
                              PyType_Slot{}};
  return all.data();
}

const PyType_Slot* Dependent::slots() {
  const traverseproc traverse = [](PyObject* self, visitproc visit, void* arg) {
    Py_VISIT(Py_TYPE(self));
    if (nb::inst_ready(self)) {
      Py_VISIT(nb::inst_ptr<Dependent>(self)->owner_.ptr());
    }
    return 0;
  };
  static const std::array all{slot(Py_tp_traverse, traverse), PyType_Slot{}};
  return all.data();
}

}  // namespace chaindd::python
