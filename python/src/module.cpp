#include <chaindd/io/errors.hpp>
#include <chaindd/viz.hpp>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

template <class Exception>
bool is_a(const Error& error) {
  return dynamic_cast<const Exception*>(&error) != nullptr;
}

const char* python_name(const Error& error) {
  using Test = bool (*)(const Error&);
  for (const auto& [test, name] : std::initializer_list<std::pair<Test, const char*>>{
           {is_a<UsageError>, "UsageError"},
           {is_a<FormatError>, "InputError"},
           {is_a<MemoryLimitError>, "MemoryLimitError"},
           {is_a<TimeLimitError>, "TimeLimitError"},
           {is_a<CancelledError>, "CancelledError"},
           {is_a<viz::TooLargeError>, "TooLargeError"},
           {is_a<LimitError>, "LimitError"}}) {
    if (test(error)) {
      return name;
    }
  }
  return "Error";
}

template <class Kinds>
nb::tuple names_of(const Kinds& kinds) {
  nb::list names;
  for (const auto kind : kinds) {
    names.append(to_text(to_string(kind)));
  }
  return nb::tuple(names);
}

nb::object message_of(const Error& error) {
  return from_package("errors", "_in_python_terms")(to_text(error.what()));
}

void translate(const std::exception_ptr& exception, void* /*payload*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const io::InputError& error) {
    const nb::object raised = from_package("errors", "InputError")(message_of(error));
    raised.attr("filename") = error.file().empty() ? nb::object(nb::none()) : to_text(error.file());
    raised.attr("lineno") = error.line() == 0 ? std::nullopt : std::optional(error.line());
    PyErr_SetObject(raised.type().ptr(), raised.ptr());
  } catch (const Error& error) {
    PyErr_SetObject(from_package("errors", python_name(error)).ptr(), message_of(error).ptr());
  }
}

}  // namespace

void set_python_error() noexcept {
  try {
    translate(std::current_exception(), nullptr);
  } catch (nb::python_error& error) {
    error.restore();
  } catch (const std::bad_alloc&) {
    PyErr_NoMemory();
  } catch (const std::exception& error) {
    PyErr_SetString(PyExc_RuntimeError, error.what());
  }
}

}  // namespace chaindd::python

NB_MODULE(_core, module) {
  using namespace chaindd::python;
  // Function holds its methods to the end, and a daemon thread may hold anything.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  Session::count_forks();
  let_gmp_throw();
  module.attr("__version__") = CHAINDD_VERSION;
  module.attr("KINDS") = names_of(chaindd::all_kinds);
  module.attr("SUCCESSORS") = names_of(chaindd::all_successors);
  module.attr("Function") = nb::handle(handle_type());
  bind_diagram(module);
  bind_manager(module);
  bind_function(module);
  bind_queries(module);
  bind_counts(module);
  bind_files(module);
  bind_pictures(module);
  bind_stand_in(module);
}
