#pragma once

#include <chaindd/kind.hpp>
#include <chaindd/manager.hpp>

#include "base/budget.hpp"
#include "base/thread_pool.hpp"
#include "base/tuning.hpp"
#include "base/watchdog.hpp"
#include "store/node_store.hpp"

namespace chaindd::internal {

/// What every algorithm works with: a manager's nodes and its resources.
struct Context {
  explicit Context(Kind its_kind) : kind(its_kind) {}

  const Kind kind;
  Tuning tuning = Tuning::of_environment();
  std::int64_t never_fail = -1;
  Budget budget{Budget::operation, tuning.allocations_until_failure};
  /// For queries, which only read and so must work even when the other has been used up.
  Budget query_budget{Budget::query, never_fail};
  ThreadPool pool{tuning.parallel_threshold};
  NodeStore store{budget, pool};
  Watchdog watchdog{tuning};
  Statistics statistics;  // The counters and times; sizes are filled in on request.
};

}  // namespace chaindd::internal
