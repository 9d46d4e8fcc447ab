#pragma once

#define CHAINDD_BUDDY_C_NAMES
#pragma GCC visibility push(default)
#include <bvec.h>

/// Calls the error hook, and returns the code.
extern "C" int bdd_error(int code);

// BuDDy exports these of its private variables, and some programs declare them for themselves.
extern "C" int bdderrorcond;  ///< Always 0, since an error leaves nothing to clear.
extern "C" int bddrunning;
extern "C" int bddvarnum;
#pragma GCC visibility pop

#include <map>
#include <unordered_map>

#include "common/paths.hpp"
#include "common/space.hpp"

struct s_bddPair {
  std::map<chaindd::Variable, chaindd::Function> images;
  /// The top variable of each image.
  std::map<chaindd::Variable, chaindd::Variable> names;
  std::optional<chaindd::Renaming> renaming;  ///< Of `names`, once it is needed.
};

namespace chaindd::compat::buddy {

/// One of BuDDy's error codes, on its way to the error hook.
struct Failure {
  int code;
};

inline void require(bool condition, int code) {
  if (!condition) [[unlikely]] {
    throw Failure{code};
  }
}

struct Domain {
  int size;
  std::vector<int> variables;  ///< The lowest bit first.
  BDD set;
};

/// All that lasts from bdd_init() to bdd_done().
struct Package : Space {
  Package(int nodes_asked, int cache_asked);

  [[nodiscard]] Room room_for_garbage(std::size_t alive, std::size_t most_alive) const override;
  [[nodiscard]] bool wants_reordering() const override;
  void notify(detail::Event event, Cause cause) override;
  void report_collection(bool is_before, Cause cause);

  std::unordered_map<const bddPair*, std::unique_ptr<bddPair>> pairs;
  std::vector<Domain> domains;
  int domain_variables = 0;

  // BuDDy's table is only imagined. It times the hooks as BuDDy's would.
  int table_size;
  int cache_size;
  int max_increase = 50000;
  int min_free_percent = 20;
  int cache_ratio = 0;
  std::size_t table_full_at;  ///< In produced nodes.
  bddGbcStat collections{};

  int reorder_method = BDD_REORDER_NONE;
  int reorder_times = 0;
  bool is_reordering_disabled = false;
  int verbosity = 0;
  int nodes_before_reordering = 0;
  int nodes_after_reordering = 0;
};

struct Hooks {
  bddinthandler error, reorder;
  bddgbchandler collection;
  bdd2inthandler resize;
  bddsizehandler probe;
  bddfilehandler variable_to_file, domain_to_file, block_to_file;
  bddstrmhandler variable_to_stream, domain_to_stream;
};

/// Never destroyed at exit, since a program's static objects may hold references until after that.
extern Package* package;
extern Hooks hooks;

/// The code of the exception that is being handled. One that a hook threw passes on.
int code_of_exception();

/// Runs a call, and gives `on_error(code)` if it fails. The hook runs outside the handler and with
/// nothing left to destroy, since it may throw, exit or jump.
template <class Body, class OnError>
auto guarded(Body body, OnError on_error) -> decltype(body()) {
  int code = BDD_RUNNING;
  if (package != nullptr) [[likely]] {
    try {
      package->begin_call();
      return body();
    } catch (...) {
      code = code_of_exception();
    }
  }
  return on_error(bdd_error(code));
}

/// For a call that gives a number, or else the error's code.
template <class Body>
int number_or_code(Body body) {
  return guarded([&] { return static_cast<int>(body()); }, std::identity());
}

/// For a call that gives 0, null or nothing after an error.
template <class Body>
auto value_or_zero(Body body) {
  return guarded(body, [](int /*code*/) { return decltype(body())(); });
}

inline Entry& entry_of(BDD f) {
  Entry* const entry = package->find(static_cast<unsigned>(f));
  require(entry != nullptr, BDD_ILLBDD);
  return package->use(*entry);
}

inline const Function& function_of(BDD f) { return entry_of(f).function; }
inline BDD number_of(Handle f) { return static_cast<BDD>(f.entry->number); }
inline BDD number_of(Function f) {
  return number_of({&package->intern(package->checked(std::move(f)))});
}

/// For a call whose body gives a Function.
template <class Body>
BDD function_or_false(Body body) {
  return value_or_zero([&] { return number_of(body()); });
}

// The same three for a body of one expression, which most calls have.
#define TRY_INT(...) number_or_code([&] { return __VA_ARGS__; })
#define TRY(...) value_or_zero([&] { return __VA_ARGS__; })
#define TRY_BDD(...) function_or_false([&] { return __VA_ARGS__; })

inline Variable checked_variable(int variable) {
  require(variable >= 0 && variable < package->variable_count(), BDD_VAR);
  return static_cast<Variable>(variable);
}

inline const Function& function_of_variable(int variable) {
  return package->literal({checked_variable(variable)}).entry->function;
}

/// The variables on the path of hi edges.
const VariableSet& set_of(BDD set);
/// The conjunction of these variables, each with its bit of `value`; the first has the lowest.
Function cube_of(const std::vector<int>& variables, int value = -1);
void set_image(bddPair& pair, int variable, int image);
const Domain& domain_of(int domain);
int add_block(const Set& variables, int is_fixed);

}  // namespace chaindd::compat::buddy
