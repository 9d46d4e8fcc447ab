#pragma once

#include <chaindd/manager.hpp>
#include <cstdint>
#include <functional>

// What it takes to show a manager's functions as the nodes of another package.
namespace chaindd::detail {

enum class Event : std::uint8_t { collecting, collected, reordering, reordered };

/// The callback may drop handles and query functions, but must not start an operation. It may
/// throw before the work, to stop it. Work that fails gives no second event.
void set_event_callback(const Manager& manager, std::function<void(Event)> callback);

/// Within one epoch, two functions of a manager are equal just if their edges are.
struct Address {
  std::uint32_t edge;
  std::uint32_t epoch;
};
Address address_of(const Function& f);

/// The value where all variables are 1, in time proportional to the depth.
bool holds_at_all_ones(const Function& f);

/// The first variable in the order that some member holds. There must be one.
Variable top_of_family(const Function& f);

/// How many compositions and renamings have gone node by node. Any other renaming has kept the
/// variables of each path apart and in their order.
std::uint64_t substitutions(const Manager& manager);

}  // namespace chaindd::detail
