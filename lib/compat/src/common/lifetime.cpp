// How long a handle without a reference lasts.
//
// Neither package frees a node before a garbage collection, and a collection keeps every node below
// a referenced one. Programs rely on both: they walk children, and keep results in tables, without
// references. Both packages collect before any change of the order, and otherwise as follows.
//
//   BuDDy  When its table is full, and at bdd_gbc(). The table grows if too little was freed.
//   CUDD   When enough nodes are *dead*, which a node is once the program has released it. Results
//          that never had a reference do not count, so a program that releases nothing loses
//          nothing.
//
// We collect at other times, and may store other nodes. So we free a function only if
//
//   1. the functions that were used after it have more nodes than the package has room for, so that
//      the package must have collected since, and
//   2. in the package's own kind, it is no node of those functions or of a referenced one.
//
// Three cases keep less, for the sake of memory or of a good order. They are marked below.
#include <algorithm>
#include <chaindd/detail/census.hpp>

#include "common/space.hpp"

namespace chaindd::compat {

void Space::free_garbage(bool has_room) {
  const std::vector<Entry*> loose = loose_entries();
  std::vector<const Function*> functions(loose.size());
  std::ranges::transform(loose, functions.begin(), [](Entry* entry) { return &entry->function; });
  const detail::Census census(manager, std::move(functions), kind_with(nodes));
  const detail::Census::Share alive = census.of_others();
  alive_ = alive.stored;
  most_alive_ = std::max(most_alive_, alive_);
  // The newest result has needed room in the table too.
  most_imitated_ =
      std::max(most_imitated_, alive.imitated + (loose.empty() ? 0 : census.added_by(0).imitated));

  Room room = room_for_garbage(alive.imitated, most_imitated_);
  const std::size_t due = detail::next_reordering(manager);
  // Less: much garbage would hide that a reordering is due, which frees it all in the package too.
  if (manager.auto_reorder()) {
    const std::size_t most = std::max<std::size_t>(has_sifted_ ? due / 4 : 2 * due, 1U << 14U);
    room = {room.counts_unreleased ? std::min(room.nodes, most) : most};
  }
  // Less: in a ZDD, each small function may need a node for every variable.
  const std::size_t most_stored = std::max<std::size_t>(4 * room.nodes, 1U << 26U);

  std::size_t kept = 0;
  detail::Census::Share garbage;
  for (; has_room && kept < loose.size() &&
         (keeps_garbage || (garbage.imitated <= room.nodes && garbage.stored <= most_stored));
       ++kept) {
    garbage.stored += census.added_by(kept).stored;
    if (room.counts_unreleased || loose[kept]->was_released) {
      garbage.imitated += census.added_by(kept).imitated;
    }
  }
  const std::vector<bool> is_node = census.may_be_nodes(kept);
  for (std::size_t i = kept; i < loose.size(); ++i) {
    if (!is_node[i - kept]) {
      loose[i]->function = {};
    }
  }
  sweep();
  kept_garbage_ = garbage.stored;

  // A kind with more nodes must not start to reorder, and so to free, before the package would.
  const bool is_early = !has_sifted_ && manager.auto_reorder() && has_room &&
                        manager.kind() != kind_with(nodes) && alive.imitated < due;
  detail::controls_of(manager).spared_nodes = kept_garbage_ + (is_early ? alive_ : 0);
}

// Nodes that the program has walked to would count as functions of their own, and hold the sifting
// to the old order. So they wait outside the manager. In the package, such a node survives only if
// it is one in every order that is tried. Less: we bring them back only if they are few.
void Space::sift() {
  constexpr std::size_t few = 1U << 12U;
  free_garbage(false);
  const std::vector<Entry*> loose = loose_entries();
  std::vector<Function> functions;
  for (Entry* const entry : loose) {
    functions.push_back(std::exchange(entry->function, {}));
    entry->is_waiting = true;
  }
  const bool come_back = !loose.empty() && node_count(functions) <= few;
  const std::optional<Diagram> outside =
      come_back ? std::optional(Diagram(functions)) : std::nullopt;
  functions.clear();
  forget_shapes();
  {
    const detail::Scoped cause(cause_, Cause::sifting);
    manager.sift();
  }
  functions = outside ? manager.import(*outside) : functions;
  for (std::size_t i = 0; i < loose.size(); ++i) {
    loose[i]->is_waiting = false;
    if (come_back) {
      restore(*loose[i], std::move(functions[i]));
    }
  }
}

}  // namespace chaindd::compat
