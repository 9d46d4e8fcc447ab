#pragma once

#pragma GCC visibility push(default)
#include <cudd.h>
#include <dddmp.h>
#pragma GCC visibility pop

#include <array>
#include <climits>
#include <map>

#include "common/paths.hpp"
#include "common/space.hpp"

namespace chaindd::compat::cudd {

/// One of CUDD's error codes, on its way to the manager.
struct Failure {
  Cudd_ErrorType code;
};

inline void require(bool condition) {
  if (!condition) [[unlikely]] {
    throw Failure{CUDD_INVALID_ARG};
  }
}

/// The BDDs of a manager, or its ZDDs.
struct Side : Space {
  Side(DdManager& its_manager, Nodes its_nodes) : Space(its_nodes), dd(its_manager) {}

  [[nodiscard]] Room room_for_garbage(std::size_t alive, std::size_t most_alive) const override;
  [[nodiscard]] bool wants_reordering() const override;
  void notify(detail::Event event, Cause cause) override;

  /// Adds it if it is new.
  Variable variable(int index) {
    require(index >= 0 && index < static_cast<int>(max_variables));
    grow_to(index + 1);
    return static_cast<Variable>(index);
  }

  DdManager& dd;
  bool is_dynamic = false;
  Cudd_ReorderingType method = CUDD_REORDER_SIFT;
  unsigned long reordering_start = 0;
};

/// L'Ecuyer's combined generator with a table of shuffles, which gives CUDD's numbers.
class Random {
 public:
  explicit Random(std::int32_t seed = 1);
  std::int32_t operator()();

 private:
  std::int64_t first_;
  std::int64_t second_;
  std::int64_t last_;
  std::array<std::int64_t, 64> table_{};
};

}  // namespace chaindd::compat::cudd

struct DdManager {
  chaindd::compat::cudd::Side bdds{*this, chaindd::compat::Nodes::complemented};
  chaindd::compat::cudd::Side zdds{*this, chaindd::compat::Nodes::zero_suppressed};
  Cudd_ErrorType error = CUDD_NO_ERROR;
  std::array<std::vector<DD_HFP>, 4> hooks;
  std::size_t first_slots = CUDD_UNIQUE_SLOTS;  ///< Of each variable's table in CUDD.
  bool realigns_zdds = false;
  unsigned reorderings = 0;
  unsigned reorderings_left = UINT_MAX;  ///< Automatic ones.
  chaindd::compat::cudd::Random random;
  std::optional<chaindd::Renaming> variable_map;
  std::map<std::vector<int>, chaindd::Renaming> permutations;  ///< Some that were used lately.

  unsigned long start_time = 0;
  unsigned long time_limit = ULONG_MAX;
  std::pair<DD_TOHFP, void*> on_timeout{};
  std::pair<DD_THFP, void*> should_stop{};
  bool is_building = false;  ///< As in CUDD, only a call that builds a diagram can be stopped.

#define CHAINDD_MEMBER(Type, Name, first) Type Name = first;
  CHAINDD_CUDD_TUNING(CHAINDD_MEMBER)
  FILE* Stdout = stdout;
  FILE* Stderr = stderr;
  void* ApplicationHook = nullptr;
};

namespace chaindd::compat::cudd {

/// Milliseconds of the process.
unsigned long cpu_time();

/// Sets the manager's error from the exception that is being handled. One from a hook passes on.
void note_exception(DdManager& dd);
/// Runs outside the handler, since the program's own code may throw or jump.
void after_failure(DdManager& dd);

/// Runs a call, and gives `failure` if it fails.
template <class Result, class Body>
Result guarded(DdManager* dd, Result failure, bool is_building, Body body) {
  try {
    const detail::Scoped building(dd->is_building, is_building);  // A hook's calls come in between.
    dd->bdds.begin_call();
    dd->zdds.begin_call();
    return static_cast<Result>(body());
  } catch (...) {
    note_exception(*dd);
  }
  after_failure(*dd);
  return failure;
}

// A pointer is the address of an entry. The entry of a BDD is 0 where all variables are 1, so it is
// what CUDD has behind a complemented pointer. The ZDD {{}} shares its pointer with the BDD 1.

// NOLINTNEXTLINE(performance-no-int-to-ptr)
inline Entry& entry_at(DdNode* f) { return *reinterpret_cast<Entry*>(Cudd_Regular(f)); }
inline Side& side_of(DdNode* f) { return static_cast<Side&>(*entry_at(f).owner); }

inline DdNode* pointer_to(Handle f) {
  auto* const regular = reinterpret_cast<DdNode*>(f.entry);
  const Side& side = side_of(regular);
  if (side.nodes == Nodes::complemented) {
    return Cudd_NotCond(regular, !f.is_negated);  // NOLINT(performance-no-int-to-ptr)
  }
  return f.entry->number == 1 ? reinterpret_cast<DdNode*>(side.dd.bdds.find(0)) : regular;
}

/// A null operand is the result of a call that failed, so that call's error stays.
inline Handle operand(Side& side, DdNode* f) {
  if (f == nullptr && side.dd.error != CUDD_NO_ERROR) [[unlikely]] {
    throw Failure{side.dd.error};
  }
  if (side.nodes == Nodes::zero_suppressed && f == Cudd_ReadOne(&side.dd)) {
    return {side.find(1)};
  }
  require(f != nullptr && entry_at(f).owner == &side && entry_at(f).function.has_value());
  return {&side.use(entry_at(f)), side.nodes == Nodes::complemented && Cudd_IsComplement(f) == 0};
}

inline Function function_of(Handle f) {
  return f.is_negated ? ~f.entry->function : f.entry->function;
}
inline Function bdd(DdManager* dd, DdNode* f) { return function_of(operand(dd->bdds, f)); }
inline const Function& zdd(DdManager* dd, DdNode* f) {
  return operand(dd->zdds, f).entry->function;
}
/// For the calls that CUDD documents for any diagram, since they only read nodes.
inline Side& side_for(DdManager* dd, DdNode* f) {
  return f != nullptr && entry_at(f).owner == &dd->zdds ? dd->zdds : dd->bdds;
}
/// That of its entry, which lacks the complement of a BDD. It runs no operation in the manager.
inline Diagram diagram_at(DdManager* dd, DdNode* f) {
  Side& side = side_for(dd, f);
  return side.diagram_of(operand(side, f).entry->function);
}
inline Handle result(Side& side, Function f) { return side.handle_of(side.checked(std::move(f))); }

/// For a call whose body gives a Handle.
template <class Body>
DdNode* built(DdManager* dd, Body body) {
  return guarded<DdNode*>(dd, nullptr, true, [&] { return pointer_to(body()); });
}

// The same for a body of one expression, which most calls have: any value, a Handle, or a Function.
#define TRY_OR(failure, ...) guarded(dd, failure, false, [&] { return __VA_ARGS__; })
#define TRY_HANDLE(...) built(dd, [&] { return __VA_ARGS__; })
#define TRY_BDD(...) TRY_HANDLE(result(dd->bdds, __VA_ARGS__))
#define TRY_ZDD(...) TRY_HANDLE(result(dd->zdds, __VA_ARGS__))

// NOLINTNEXTLINE(performance-no-int-to-ptr)
inline DdNode* negation(DdNode* f) { return f == nullptr ? f : Cudd_Not(f); }

inline constexpr DdNode* no_node = nullptr;
/// What CUDD's calls named Constant give for any other result.
inline DdNode* non_constant() { return Cudd_Not(nullptr); }  // NOLINT(performance-no-int-to-ptr)

/// The top variable of a function that is not constant.
Variable variable_of(DdManager* dd, DdNode* f);
/// Those of a function that must be a cube.
Cube literals_of(DdManager* dd, DdNode* cube);
/// The variables of the nodes of a BDD or a ZDD.
Set support_of(DdManager* dd, DdNode* f);
/// A prime implicant of `upper` that holds the largest cube of `f`.
Cube next_prime(Side& side, const Function& f, const Function& upper);
/// For each variable 0, 1, or 2 for neither.
std::vector<int> values_of(const Side& side, const Cube& cube);

}  // namespace chaindd::compat::cudd
