// The package's life, its errors, references, variables and statistics.
#include <array>
#include <climits>
#include <ctime>

#include "buddy/package.hpp"

namespace chaindd::compat::buddy {

namespace {

/// BuDDy sizes each table by a prime, and its test for primes draws from rand(). A program that
/// uses rand() gets the same numbers only if we draw as many.
int prime_size(int least) {
  for (int size = std::max(least, 3) | 1;; size += 2) {
    int factor = 3;
    while (factor <= size / factor && size % factor != 0) {
      factor += 2;
    }
    const bool is_prime = factor > size / factor;
    for (int draws = is_prime ? 20 : factor > 13 ? 1 : 0; draws > 0; --draws) {
      std::rand();
    }
    if (is_prime) {
      return size;
    }
  }
}

}  // namespace

Package* package = nullptr;
Hooks hooks{};

Package::Package(int nodes_asked, int cache_asked)
    : Space(Nodes::plain),
      table_size(prime_size(nodes_asked)),
      cache_size(cache_asked),
      table_full_at(table_size) {
  constexpr int caches = 6;
  for (int cache = 0; cache < caches; ++cache) {
    prime_size(cache_size);
  }
  moves_only_blocks = true;
  detail::set_next_reordering(manager, table_size);
}

// The table grows while a collection leaves too little of it free. We see the live nodes only at
// our own collections, so there is a margin for a peak between two of them.
Space::Room Package::room_for_garbage(std::size_t alive, std::size_t most_alive) const {
  constexpr std::size_t margin = 1U << 16U;
  const std::size_t too_small = 100 * most_alive / std::max(100 - min_free_percent, 10);
  const std::size_t grown = too_small + std::min<std::size_t>(too_small, max_increase);
  const std::size_t table = std::max<std::size_t>(table_size, grown) + margin;
  return {(node_limit() == 0 ? table : std::min(table, std::max(node_limit(), alive))) - alive};
}

// chaindd collects far more often than BuDDy, which waits until its table is full.
void Package::report_collection(bool is_before, Cause cause) {
  if (cause != Cause::collection && produced_nodes() < table_full_at) {
    return;
  }
  const int used = static_cast<int>(is_before ? stored_nodes() : alive());
  const long now = static_cast<long>(manager.statistics().collect_seconds * CLOCKS_PER_SEC);
  collections.nodes = std::max(table_size, used);
  collections.freenodes = collections.nodes - used;
  collections.time = is_before ? 0 : now - std::exchange(collections.sumtime, now);
  collections.num += is_before ? 0 : 1;
  // Unasked, the default hook would print lines that BuDDy's run does not have.
  if (bddGbcStat copy = collections;
      hooks.collection != nullptr &&
      (hooks.collection != bdd_default_gbchandler || cause == Cause::collection)) {
    hooks.collection(is_before ? 1 : 0, &copy);
  }
  if (is_before) {
    return;
  }
  if (100L * collections.freenodes <= long{min_free_percent} * table_size) {
    const long most = node_limit() != 0 ? static_cast<long>(node_limit()) : INT_MAX;
    const long larger = long{collections.nodes} + std::min(table_size, max_increase);
    const int old_size = std::exchange(table_size, static_cast<int>(std::min(larger, most)));
    if (hooks.resize != nullptr && table_size != old_size) {
      hooks.resize(old_size, table_size);
    }
  }
  table_full_at = produced_nodes() + std::max(table_size - used, 1);
}

int code_of_exception() {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure.code;
  } catch (const TooManyNodes&) {
    return BDD_NODENUM;
  } catch (const MemoryLimitError&) {
    return package->is_memory_limited_by_nodes() ? BDD_NODENUM : BDD_MEMORY;
  } catch (const std::bad_alloc&) {
    return BDD_MEMORY;
  } catch (const Error&) {
    return BDD_ILLBDD;
  }
}

namespace {

/// Sets a tuning parameter, and gives its old value.
int tune(int Package::*parameter, int value, bool is_valid, int code) {
  return number_or_code([&] {
    require(is_valid, code);
    return std::exchange(package->*parameter, value);
  });
}

BDD literal(int variable, bool value) {
  return number_of(package->literal({checked_variable(variable), value}));
}

Entry& inner_node(BDD f) {
  require(f >= 2, BDD_ILLBDD);
  return package->node(entry_of(f));
}

}  // namespace
}  // namespace chaindd::compat::buddy

using namespace chaindd::compat;
using namespace chaindd::compat::buddy;

// In C++ the header gives these names to its class.
#pragma GCC visibility push(default)
extern "C" const BDD bddfalse = 0;
extern "C" const BDD bddtrue = 1;
BDD false_for_c() asm("bdd_false");
BDD true_for_c() asm("bdd_true");
#pragma GCC visibility pop

int bdderrorcond = 0;
int bddrunning = 0;
int bddvarnum = 0;

BDD false_for_c() { return 0; }
BDD true_for_c() { return 1; }

int bdd_init(int nodes, int cache) {
  if (package != nullptr) {
    return bdd_error(BDD_RUNNING);
  }
  try {
    package = new Package(nodes, cache);
  } catch (const std::exception&) {  // It is reported below, where the hook may throw.
  }
  bddrunning = bdd_isrunning();
  hooks.error = bdd_default_errhandler;
  hooks.reorder = bdd_default_reohandler;
  hooks.collection = bdd_default_gbchandler;
  hooks.probe = bdd_getnodenum;
  return package != nullptr ? 0 : bdd_error(BDD_MEMORY);
}

void bdd_done() {
  delete std::exchange(package, nullptr);
  bddrunning = bddvarnum = 0;
  hooks.error = nullptr;
  hooks.resize = nullptr;
}

int bdd_isrunning() { return package != nullptr ? 1 : 0; }
int bdd_versionnum() { return 24; }

char* bdd_versionstr() {
  static auto version = std::to_array("BuDDy - release 2.4");
  return version.data();
}

bddinthandler bdd_error_hook(bddinthandler handler) { return std::exchange(hooks.error, handler); }
bddgbchandler bdd_gbc_hook(bddgbchandler handler) {
  return std::exchange(hooks.collection, handler);
}
bdd2inthandler bdd_resize_hook(bdd2inthandler handler) {
  return std::exchange(hooks.resize, handler);
}

int bdd_error(int code) {
  if (hooks.error != nullptr) {
    hooks.error(code);
  }
  return code;
}

void bdd_default_errhandler(int code) {
  std::fprintf(stderr, "BDD error: %s\n", bdd_errstring(code));
  std::exit(1);
}

// Programs print these, so the words are BuDDy's.
const char* bdd_errstring(int code) {
  constexpr std::array messages{"Out of memory",
                                "Unknown variable",
                                "Value out of range",
                                "Unknown BDD root dereferenced",
                                "bdd_init() called twice",
                                "File operation failed",
                                "Incorrect file format",
                                "Variables not in ascending order",
                                "User called break",
                                "Mismatch in size of variable sets",
                                "Cannot allocate fewer nodes than already in use",
                                "Unknown operator",
                                "Illegal variable set",
                                "Bad variable block operation",
                                "Trying to decrease the number of variables",
                                "Trying to replace with variables already in the bdd",
                                "Number of nodes reached user defined maximum",
                                "Unknown BDD - was not in node table",
                                "Bad size argument",
                                "Mismatch in bitvector size",
                                "Illegal shift-left/right parameter",
                                "Division by zero"};
  const auto index = static_cast<std::size_t>(std::labs(code) - 1);
  return index < messages.size() ? messages[index] : nullptr;
}

// An error leaves nothing to clear: the next call works again.
void bdd_clear_error() {}

BDD bdd_addref(BDD f) {
  if (f < 2 || package == nullptr) {
    return f;
  }
  Entry* const entry = package->find(f);
  if (entry == nullptr) {
    return bdd_error(BDD_ILLBDD);
  }
  package->reference(*entry);
  return f;
}

BDD bdd_delref(BDD f) {
  if (f < 2 || package == nullptr) {
    return f;
  }
  Entry* const entry = package->find(f);
  if (entry == nullptr) {
    return bdd_error(BDD_ILLBDD);
  }
  if (entry->references != 0) {
    package->release(*entry);
  } else if (!entry->is_permanent) {
    bdd_error(BDD_BREAK);
  }
  return f;
}

void bdd_gbc() { TRY(package->collect()); }

void bdd_default_gbchandler(int is_before, bddGbcStat* statistics) {
  if (is_before == 0) {
    std::printf("Garbage collection #%d: %d nodes / %d free / %.1fs / %.1fs total\n",
                statistics->num, statistics->nodes, statistics->freenodes,
                static_cast<double>(statistics->time) / CLOCKS_PER_SEC,
                static_cast<double>(statistics->sumtime) / CLOCKS_PER_SEC);
  }
}

int bdd_setmaxnodenum(int nodes) {
  return number_or_code([&] {
    require(nodes == 0 || nodes > package->table_size, BDD_NODES);
    const std::size_t old = package->node_limit();
    package->set_limits(nodes);
    return old;
  });
}

int bdd_setmaxincrease(int nodes) {
  return tune(&Package::max_increase, nodes, nodes >= 0, BDD_SIZE);
}
int bdd_setcacheratio(int ratio) {
  return tune(&Package::cache_ratio, ratio, ratio > 0, BDD_RANGE);
}
int bdd_setminfreenodes(int percent) {
  return tune(&Package::min_free_percent, percent, percent >= 0 && percent <= 100, BDD_RANGE);
}

int bdd_getnodenum() {
  if (package == nullptr) {
    return 0;
  }
  // The garbage that we keep does not count against the limit.
  const std::size_t most = package->node_limit() == 0 ? INT_MAX : package->node_limit();
  return static_cast<int>(std::min(package->stored_nodes() + 1, most));
}

// Programs index arrays of this size by the numbers of nodes.
int bdd_getallocnum() {
  return package == nullptr ? 0
                            : std::max({package->table_size, bdd_getnodenum(),
                                        static_cast<int>(package->entry_count())});
}

void bdd_stats(bddStat* statistics) {
  *statistics = package == nullptr ? bddStat()
                                   : bddStat{static_cast<long>(package->produced_nodes()),
                                             bdd_getallocnum(),
                                             static_cast<int>(package->node_limit()),
                                             bdd_getallocnum() - bdd_getnodenum(),
                                             package->min_free_percent,
                                             bdd_varnum(),
                                             package->cache_size,
                                             package->collections.num};
}

// As in a BuDDy that was built without CACHESTATS, such as Debian's.
void bdd_cachestats(bddCacheStat* statistics) { *statistics = {}; }
void bdd_printstat() { bdd_fprintstat(stdout); }
void bdd_fprintstat(FILE* file) {
  std::fputs(
      "\nCache statistics\n----------------\nUnique Access:  0\nUnique Chain:   0\n"
      "Unique Hit:     0\nUnique Miss:    0\n=> Hit rate =   0.00\nOperator Hits:  0\n"
      "Operator Miss:  0\n=> Hit rate =   0.00\nSwap count =    0\n",
      file);
}

int bdd_setvarnum(int count) {
  constexpr int most = (1 << 21) - 1;
  // BuDDy numbers its literals as they are declared, and some programs sort by those numbers. In a
  // ZDD each literal has a node on every level, so the later ones are made only when needed.
  constexpr int numbered_at_once = 1024;
  if (count < 1 || count > most) {
    bdd_error(BDD_RANGE);
    return 0;
  }
  return number_or_code([&] {
    const int first = package->variable_count();
    require(count >= first, BDD_DECVNUM);
    package->grow_to(count);
    bddvarnum = count;
    for (int variable = first; variable < std::min(count, numbered_at_once); ++variable) {
      literal(variable, true);
      literal(variable, false);
    }
    return 0;
  });
}

int bdd_extvarnum(int more) {
  if (more < 0 || more > INT_MAX / 2) {
    return bdd_error(BDD_RANGE);
  }
  const int first = bdd_varnum();
  bdd_setvarnum(first + more);
  return first;
}

int bdd_varnum() { return package == nullptr ? 0 : package->variable_count(); }
BDD bdd_ithvar(int variable) { return TRY(literal(variable, true)); }
BDD bdd_nithvar(int variable) { return TRY(literal(variable, false)); }
int bdd_var(BDD f) { return TRY_INT(inner_node(f).variable); }
BDD bdd_low(BDD f) { return TRY_INT(number_of(inner_node(f).lo)); }
BDD bdd_high(BDD f) { return TRY_INT(number_of(inner_node(f).hi)); }
