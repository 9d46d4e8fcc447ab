#pragma once

#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <string>
#include <string_view>
#include <vector>

#include "handle.hpp"

// Arguments and results. Converting one may run Python code, so it happens outside the turn.
namespace chaindd::python {

using nb::literals::operator""_a;

inline bool is_anything(PyObject* /*object*/) { return true; }

// Any object, under the type that the stubs give it. Its converter has the better error message.
#define CHAINDD_HINT(Type, hint)                         \
  struct Type : nb::object {                             \
    NB_OBJECT(Type, object, hint, is_anything)           \
    Type(nb::object value) : object(std::move(value)) {} \
  }

// NOLINTBEGIN(bugprone-macro-parentheses,readability-identifier-naming)
CHAINDD_HINT(VariableArg, "int | str | Function");
CHAINDD_HINT(VariablesArg, "collections.abc.Iterable[int | str | Function] | int | str | Function");
CHAINDD_HINT(FunctionsArg, "collections.abc.Iterable[Function] | Function");
CHAINDD_HINT(CubeArg, "collections.abc.Mapping[typing.Any, bool]");
CHAINDD_HINT(MappingArg, "collections.abc.Mapping[typing.Any, typing.Any]");
CHAINDD_HINT(
    WeightsArg,
    "collections.abc.Mapping[typing.Any, typing.Any] | collections.abc.Iterable[typing.Any]");
CHAINDD_HINT(Label, "int | str");
CHAINDD_HINT(Labels, "list[int | str]");
CHAINDD_HINT(Solution, "frozenset[int | str]");
CHAINDD_HINT(Assignment, "dict[int | str, bool]");
CHAINDD_HINT(Numbers, "dict[str, float]");
CHAINDD_HINT(Integer, "int");
CHAINDD_HINT(Sum, "int | float | fractions.Fraction");
// NOLINTEND(bugprone-macro-parentheses,readability-identifier-naming)

[[noreturn]] void throw_type_error(std::string_view expected, nb::handle found);

Kind to_kind(const std::string& name);

/// An int or the like, such as one of NumPy; but not an array, which also claims to be an index.
bool is_integer(nb::handle object);

/// From a number, a name, or the Function of one variable.
Variable to_variable(Session& session, nb::handle object);
/// One variable alone stands for itself, so that a name is not taken for its letters.
std::vector<Variable> to_variables(Session& session, nb::handle object);
/// The pairs of a mapping whose keys are variables.
std::vector<std::pair<Variable, nb::object>> to_items(Session& session, nb::handle mapping);
/// The same, and the other variables too if the mapping has a default, as a defaultdict has.
std::vector<std::pair<Variable, nb::object>> to_all_items(Session& session, nb::handle mapping);
/// The variables that are 1: those that are listed, or those that a mapping makes true.
Set to_ones(Session& session, nb::handle object);
Cube to_cube(Session& session, nb::handle mapping);
/// A value for each variable, from a sequence of all, or from a mapping and else `missing`.
std::vector<nb::object> per_variable(Session& session, nb::handle values, nb::handle missing);
mpz_class to_mpz(nb::handle object);
/// Whether all are integers or fractions.
bool are_rational(const std::vector<nb::object>& numbers);
mpq_class to_mpq(nb::handle object);
double to_double(nb::handle object);

/// At least one function, all of one manager.
class Functions {
 public:
  explicit Functions(nb::handle object);

  [[nodiscard]] Session& session() const { return *handles_.front()->session; }

  /// Gives `work` the functions, in the session's turn.
  template <class Work>
  auto run(Work work, Use use) const {
    return session().run([&] { return work(copies()); }, use);
  }

 private:
  [[nodiscard]] std::vector<Function> copies() const;

  nb::tuple objects_;
  std::vector<const Handle*> handles_;
};

std::int64_t to_int64(nb::handle object);
/// The terms of a sum, from a mapping of variables to integers.
std::vector<Term> to_terms(Session& session, nb::handle weights);
Relation to_relation(const std::string& name);

/// The value that goes with the name of an argument.
template <class Value>
Value choice(const std::string& argument, const std::string& name,
             std::initializer_list<std::pair<const char*, Value>> choices) {
  std::string known;
  for (const auto& [candidate, value] : choices) {
    if (name == candidate) {
      return value;
    }
    known.append(known.empty() ? "'" : ", '").append(candidate).append("'");
  }
  throw UsageError(argument + " is one of " + known + ", not '" + name + "'");
}

inline std::string from_bytes(const nb::bytes& data) { return {data.c_str(), data.size()}; }
inline nb::bytes to_bytes(std::string_view data) { return nb::bytes(data.data(), data.size()); }
nb::str to_text(std::string_view utf8);
std::vector<nb::str> to_texts(const std::vector<std::string>& strings);
Integer to_int(const mpz_class& number);
nb::object to_fraction(const mpq_class& number);
Labels to_labels(const Session& session, const std::vector<Variable>& variables);
Solution to_solution(const Session& session, const Set& set);
Assignment to_assignment(const Session& session, const Cube& cube);
Numbers to_dict(const Statistics& statistics);
nb::typed<nb::list, Made> to_list(Session& session, std::vector<Function> functions);

/// A name from a module of the package, such as "_pickling".
nb::object from_package(const char* module, const char* name);

}  // namespace chaindd::python
