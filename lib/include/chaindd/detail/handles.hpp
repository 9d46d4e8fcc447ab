#pragma once

#include <chaindd/manager.hpp>
#include <cstdint>
#include <functional>
#include <optional>

// What it takes to show a manager's functions as the nodes of another package.
namespace chaindd::detail {

enum class Event : std::uint8_t {
  collecting,
  clearing,  ///< In place of `collecting`, before an automatic sifting or for lack of memory.
  collected,
  reordering,
  reordered
};

/// The callback may drop handles and run operations, but cannot collect or reorder. It may
/// throw before the work, to stop it. Work that fails gives no second event.
void set_event_callback(const Manager& manager, std::function<void(Event)> callback);

/// Bounds on the work of one sifting.
struct SiftLimits {
  std::size_t most_groups = SIZE_MAX;         ///< Only so many move, those with the most nodes.
  std::size_t most_swaps = SIZE_MAX;          ///< After so many, no further group starts to move.
  std::optional<std::size_t> growth_percent;  ///< At which a group turns round.
};

/// These may change at any time, also in a callback.
struct Controls {
  /// Nodes whose functions will be dropped at the event `clearing`. They bring no sifting nearer.
  std::size_t spared_nodes = 0;
  SiftLimits sifting;
};
Controls& controls_of(const Manager& manager);

/// The live nodes at which automatic reordering is next due.
std::size_t next_reordering(const Manager& manager);
void set_next_reordering(const Manager& manager, std::size_t live);

struct TooManyNodes {};

/// An operation throws TooManyNodes soon after it has made more nodes than this, or has taken far
/// more steps. SIZE_MAX is no limit.
void set_most_new_nodes(const Manager& manager, std::size_t count);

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
