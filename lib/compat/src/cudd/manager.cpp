// Managers, errors, limits, references and statistics.
#include "cudd/manager.hpp"

#include <bit>
#include <ctime>

namespace chaindd::compat::cudd {
namespace {

constexpr std::int64_t first_modulus = 2147483563;

/// Makes the next operation, and then one check in each tenth of a second, heed the limits.
void watch_limits(DdManager& dd) {
  std::function<void(const Statistics&)> check = [&dd](const Statistics& /*now*/) {
    const auto ask = [&] { return dd.should_stop.first(dd.should_stop.second); };
    if (dd.is_building && dd.should_stop.first != nullptr &&
        dd.bdds.run_hook([&] { return dd.zdds.run_hook(ask); }) != 0) {
      throw Failure{CUDD_TERMINATION};
    }
    if (dd.is_building && Cudd_ReadElapsedTime(&dd) > dd.time_limit) {
      throw Failure{CUDD_TIMEOUT_EXPIRED};
    }
  };
  if (dd.should_stop.first == nullptr && dd.time_limit == ULONG_MAX) {
    check = nullptr;
  }
  dd.bdds.manager.set_progress_callback(check);
  dd.zdds.manager.set_progress_callback(check);
}

template <class Number>
Number total(const DdManager* dd, Number Statistics::*member) {
  return dd->bdds.manager.statistics().*member + dd->zdds.manager.statistics().*member;
}

long live_nodes(DdManager* dd, Side& side) {
  return guarded(dd, -1L, false, [&] {
    std::vector<Function> functions{side.find(0)->function,
                                    side.find(side.nodes == Nodes::complemented ? 0 : 1)->function};
    for (const Entry* const entry : side.referenced()) {
      functions.push_back(entry->function);
    }
    return side.size_of(functions);
  });
}

}  // namespace

// CUDD collects when one variable's table is overfull, and the dead nodes outnumber twice the slots
// of all tables. While its tables are small, it also waits until nineteen in twenty nodes there are
// dead.
Space::Room Side::room_for_garbage(std::size_t /*alive*/, std::size_t most_alive) const {
  constexpr std::size_t dead_per_first_slot = 8;
  constexpr std::size_t small = 1U << 22U;
  const std::size_t slots = dd.first_slots * (Cudd_ReadSize(&dd) + Cudd_ReadZddSize(&dd) + 1);
  return {std::max({dead_per_first_slot * slots, std::min(20 * most_alive, small), most_alive}),
          false};
}

Random::Random(std::int32_t seed) : first_(std::max(std::labs(seed), 1L)), second_(first_) {
  for (std::size_t step = 0; step < table_.size() + 11; ++step) {
    table_[step % table_.size()] = first_ = first_ * 40014 % first_modulus;
  }
  last_ = table_[1];
}

std::int32_t Random::operator()() {
  first_ = first_ * 40014 % first_modulus;
  second_ = second_ * 40692 % 2147483399;
  last_ = std::exchange(table_[last_ / (1 + (first_modulus - 1) / std::ssize(table_))], first_) -
          second_;
  last_ += last_ < 1 ? first_modulus - 1 : 0;
  return static_cast<std::int32_t>(last_ - 1);
}

unsigned long cpu_time() { return std::clock() / (CLOCKS_PER_SEC / 1000); }

void note_exception(DdManager& dd) {
  try {
    throw;
  } catch (const Failure& failure) {
    dd.error = failure.code;
  } catch (const TooManyNodes&) {
    dd.error = CUDD_TOO_MANY_NODES;
  } catch (const MemoryLimitError&) {
    dd.error = dd.bdds.is_memory_limited_by_nodes() ? CUDD_TOO_MANY_NODES : CUDD_MAX_MEM_EXCEEDED;
  } catch (const std::bad_alloc&) {
    dd.error = CUDD_MEMORY_OUT;
  } catch (const UsageError&) {
    dd.error = CUDD_INVALID_ARG;
  } catch (const Error& error) {
    std::fprintf(dd.Stderr, "%s\n", error.what());
    dd.error = CUDD_INVALID_ARG;
  }
}

void after_failure(DdManager& dd) {
  if (dd.bdds.is_in_hook() || dd.zdds.is_in_hook()) {
    return;  // The call that runs the hook goes on.
  }
  detail::set_most_new_nodes(dd.bdds.manager, SIZE_MAX);  // The handler may not return.
  watch_limits(dd);
  if (dd.error == CUDD_TIMEOUT_EXPIRED && dd.on_timeout.first != nullptr) {
    dd.on_timeout.first(&dd, dd.on_timeout.second);
  }
}

}  // namespace chaindd::compat::cudd

using namespace chaindd;
using namespace chaindd::compat;
using namespace chaindd::compat::cudd;

// The sizes only tell CUDD where to start; its tables grow past them, as ours do.
DdManager* Cudd_Init(unsigned bdd_variables, unsigned zdd_variables, unsigned slots,
                     unsigned /*cache*/, size_t /*memory*/) {
  try {
    auto dd = std::make_unique<DdManager>();
    dd->bdds.grow_to(bdd_variables);
    dd->zdds.grow_to(zdd_variables);
    dd->start_time = cpu_time();
    dd->first_slots = std::bit_ceil(std::max(slots, 2U));
    Cudd_SetNextReordering(dd.get(), 4004);
    return dd.release();
  } catch (const std::exception&) {
    return nullptr;
  }
}

void Cudd_Quit(DdManager* dd) { delete dd; }
Cudd_ErrorType Cudd_ReadErrorCode(DdManager* dd) { return dd->error; }
void Cudd_ClearErrorCode(DdManager* dd) { dd->error = CUDD_NO_ERROR; }
int32_t Cudd_Random(DdManager* dd) { return dd->random(); }
void Cudd_Srandom(DdManager* dd, int32_t seed) { dd->random = Random(seed); }

// NOLINTBEGIN(bugprone-macro-parentheses): the argument names a type.
#define CHAINDD_DEFINE(Type, Name, first)                  \
  Type Cudd_Read##Name(DdManager* dd) { return dd->Name; } \
  void Cudd_Set##Name(DdManager* dd, Type value) { dd->Name = value; }
// NOLINTEND(bugprone-macro-parentheses)
CHAINDD_CUDD_TUNING(CHAINDD_DEFINE)
CHAINDD_DEFINE(FILE*, Stdout, )
CHAINDD_DEFINE(FILE*, Stderr, )
CHAINDD_DEFINE(void*, ApplicationHook, )

unsigned Cudd_ReadMaxLive(DdManager* dd) {
  return dd->bdds.node_limit() == 0 ? UINT_MAX : dd->bdds.node_limit();
}
size_t Cudd_ReadMaxMemory(DdManager* dd) { return dd->bdds.memory_limit(); }

void Cudd_SetMaxLive(DdManager* dd, unsigned nodes) {
  for (Side* const side : {&dd->bdds, &dd->zdds}) {
    side->set_limits(nodes == UINT_MAX ? 0 : std::max(nodes, 1U), side->memory_limit());
  }
}

size_t Cudd_SetMaxMemory(DdManager* dd, size_t bytes) {
  const size_t old = Cudd_ReadMaxMemory(dd);
  for (Side* const side : {&dd->bdds, &dd->zdds}) {
    side->set_limits(side->node_limit(), bytes);
  }
  return old;
}

unsigned long Cudd_ReadStartTime(DdManager* dd) { return dd->start_time; }
void Cudd_SetStartTime(DdManager* dd, unsigned long milliseconds) { dd->start_time = milliseconds; }
void Cudd_ResetStartTime(DdManager* dd) { dd->start_time = cpu_time(); }
unsigned long Cudd_ReadElapsedTime(DdManager* dd) { return cpu_time() - dd->start_time; }
unsigned long Cudd_ReadTimeLimit(DdManager* dd) { return dd->time_limit; }
int Cudd_TimeLimited(DdManager* dd) { return dd->time_limit != ULONG_MAX ? 1 : 0; }
void Cudd_UnsetTimeLimit(DdManager* dd) { Cudd_SetTimeLimit(dd, ULONG_MAX); }

unsigned long Cudd_SetTimeLimit(DdManager* dd, unsigned long milliseconds) {
  const unsigned long old = std::exchange(dd->time_limit, milliseconds);
  watch_limits(*dd);
  return old;
}

void Cudd_IncreaseTimeLimit(DdManager* dd, unsigned long milliseconds) {
  Cudd_SetTimeLimit(dd, milliseconds + (dd->time_limit != ULONG_MAX ? dd->time_limit : 0));
}

void Cudd_UpdateTimeLimit(DdManager* dd) {
  dd->time_limit -=
      dd->time_limit != ULONG_MAX ? std::min(dd->time_limit, Cudd_ReadElapsedTime(dd)) : 0;
}

void Cudd_RegisterTimeoutHandler(DdManager* dd, DD_TOHFP handler, void* argument) {
  dd->on_timeout = {handler, argument};
}

void Cudd_RegisterTerminationCallback(DdManager* dd, DD_THFP callback, void* argument) {
  dd->should_stop = {callback, argument};
  watch_limits(*dd);
}

void Cudd_UnregisterTerminationCallback(DdManager* dd) {
  Cudd_RegisterTerminationCallback(dd, nullptr, nullptr);
}

int Cudd_IsInHook(DdManager* dd, DD_HFP hook, Cudd_HookType when) {
  return static_cast<int>(std::ranges::count(dd->hooks[when], hook));
}
int Cudd_RemoveHook(DdManager* dd, DD_HFP hook, Cudd_HookType when) {
  return static_cast<int>(std::erase(dd->hooks[when], hook));
}

int Cudd_AddHook(DdManager* dd, DD_HFP hook, Cudd_HookType when) {
  return Cudd_IsInHook(dd, hook, when) != 0
             ? 2
             : TRY_OR(0, dd->hooks[when].emplace_back(hook) != nullptr);
}

// The two constants that BDDs and ZDDs share are not counted.
void Cudd_Ref(DdNode* f) {
  if (f != nullptr && !entry_at(f).function.has_value()) {
    side_of(f).dd.error = CUDD_INVALID_ARG;
  } else if (f != nullptr && entry_at(f).number != 0) {
    side_of(f).reference(entry_at(f));
  }
}

void Cudd_RecursiveDeref(DdManager* /*dd*/, DdNode* f) {
  if (f != nullptr && entry_at(f).references != 0) {
    side_of(f).release(entry_at(f));
  }
}

// A program calls this on a result that it is about to return, so that lasts like a new one.
void Cudd_Deref(DdNode* f) {
  Cudd_RecursiveDeref(nullptr, f);
  entry_at(f).was_released = false;
}

void Cudd_RecursiveDerefZdd(DdManager* dd, DdNode* f) { Cudd_RecursiveDeref(dd, f); }
void Cudd_IterDerefBdd(DdManager* dd, DdNode* f) { Cudd_RecursiveDeref(dd, f); }
void Cudd_DelayedDerefBdd(DdManager* dd, DdNode* f) { Cudd_RecursiveDeref(dd, f); }
int Cudd_CheckZeroRef(DdManager* dd) {
  return TRY_OR(-1, dd->bdds.referenced().size() + dd->zdds.referenced().size());
}

// A program cannot reach the tables, so it cannot have damaged them.
int Cudd_DebugCheck(DdManager* /*dd*/) { return 0; }
int Cudd_CheckKeys(DdManager* /*dd*/) { return 0; }

void Cudd_EnableGarbageCollection(DdManager* dd) {
  dd->bdds.keeps_garbage = dd->zdds.keeps_garbage = false;
}
void Cudd_DisableGarbageCollection(DdManager* dd) {
  dd->bdds.keeps_garbage = dd->zdds.keeps_garbage = true;
}
int Cudd_GarbageCollectionEnabled(DdManager* dd) { return dd->bdds.keeps_garbage ? 0 : 1; }

long Cudd_ReadNodeCount(DdManager* dd) { return live_nodes(dd, dd->bdds); }
long Cudd_zddReadNodeCount(DdManager* dd) { return live_nodes(dd, dd->zdds); }
long Cudd_ReadPeakNodeCount(DdManager* dd) { return total(dd, &Statistics::peak_stored_nodes); }
int Cudd_ReadPeakLiveNodeCount(DdManager* dd) {
  return std::max<long>(dd->bdds.most_alive(), Cudd_ReadNodeCount(dd));
}
unsigned Cudd_ReadKeys(DdManager* dd) { return dd->bdds.stored_nodes(); }
unsigned Cudd_ReadDead(DdManager* dd) {
  return std::max(Cudd_ReadKeys(dd) - Cudd_ReadNodeCount(dd), 0L);
}
size_t Cudd_ReadMemoryInUse(DdManager* dd) { return total(dd, &Statistics::total_bytes); }
int Cudd_ReadGarbageCollections(DdManager* dd) { return total(dd, &Statistics::collections); }
long Cudd_ReadGarbageCollectionTime(DdManager* dd) {
  return 1000 * total(dd, &Statistics::collect_seconds);
}
unsigned Cudd_ReadReorderings(DdManager* dd) { return dd->reorderings; }
long Cudd_ReadReorderingTime(DdManager* dd) {
  return 1000 * total(dd, &Statistics::reorder_seconds);
}
void Cudd_PrintVersion(FILE* file) { std::fputs("3.0.0\n", file); }

int Cudd_PrintInfo(DdManager* dd, FILE* file) {
  return std::fprintf(
             file,
             "**** CUDD's interface on chaindd, in the kind %s ****\nMemory in use: %zu\n"
             "Peak number of nodes: %ld\nNumber of BDD variables: %d\nNumber of ZDD variables: %d\n"
             "Number of BDD and ADD nodes: %u\nGarbage collections so far: %d\nReorderings so far: "
             "%u\n",
             to_string(dd->bdds.manager.kind()).data(), Cudd_ReadMemoryInUse(dd),
             Cudd_ReadPeakNodeCount(dd), Cudd_ReadSize(dd), Cudd_ReadZddSize(dd), Cudd_ReadKeys(dd),
             Cudd_ReadGarbageCollections(dd), dd->reorderings) > 0
             ? 1
             : 0;
}
