#include <chaindd/detail/observer.hpp>

#include "api/access.hpp"

namespace chaindd::detail {

void set_observer(const Manager& manager, Observer* observer) {
  internal::Engine& engine = internal::Access::engine(manager);
  if (observer != nullptr && engine.observer != nullptr) {
    throw UsageError("the manager is being recorded already");
  }
  engine.observer = observer;
}

std::uint64_t order_changes(const Manager& manager) {
  return internal::Access::engine(manager).variables.changes();
}

std::uint32_t slot_of(const Function& f) {
  internal::engine_of(f);
  return internal::Access::root(f)->slot;
}

}  // namespace chaindd::detail
