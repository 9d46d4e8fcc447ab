#pragma once

#include <chaindd/kind.hpp>
#include <chaindd/manager.hpp>

#include "base/budget.hpp"
#include "base/team.hpp"
#include "base/tuning.hpp"
#include "base/watchdog.hpp"
#include "store/node_store.hpp"

namespace chaindd::detail {

/// What every algorithm works with: a manager's nodes and its resources.
struct Core {
  explicit Core(Kind its_kind) : kind(its_kind) {}

  const Kind kind;
  Tuning tuning;
  std::int64_t never_fail = -1;
  Budget budget{tuning.allocations_until_failure};
  /// For queries, which only read and so must work even when the limit has been reached.
  Budget unlimited_budget{never_fail};
  Team team{tuning.parallel_threshold};
  NodeStore store{budget, team};
  Watchdog watchdog;
  Statistics statistics;  // The counters and times; sizes are filled in on request.
};

}  // namespace chaindd::detail
