#include <chaindd/detail/checkpoint.hpp>

#include "api/access.hpp"

namespace chaindd::detail {

using internal::Access;

void checkpoint(const Manager& manager) {
  internal::Context& context = Access::engine(manager).context;
  ++context.statistics.other_steps;
  context.watchdog.poll();
}

void add_steps(const Manager& manager, const Manager& scratch) {
  Statistics& statistics = Access::engine(manager).context.statistics;
  statistics.operations += scratch.statistics().operations;
  statistics.other_steps += scratch.statistics().other_steps;
}

OrderLock::OrderLock(const Manager& manager) : manager_(manager) {
  ++Access::engine(manager_).order_locks;
}

OrderLock::~OrderLock() { --Access::engine(manager_).order_locks; }

QueryMemory::QueryMemory(const Manager& manager)
    : limit_(Access::engine(manager).context.query_budget.limit()) {}

void QueryMemory::refuse() const { internal::Budget::refuse(internal::Budget::query, limit_); }

}  // namespace chaindd::detail
