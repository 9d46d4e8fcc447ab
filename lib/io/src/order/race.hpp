#pragma once

#include <chaindd/io/program.hpp>
#include <chaindd/variable.hpp>
#include <cstdint>
#include <functional>
#include <vector>

#include "order/watch.hpp"

namespace chaindd::io {

using Ordering = std::vector<Variable>;

struct Race {
  /// Of equals the earlier wins.
  std::vector<Ordering> orders;
  /// The operations that build the functions in an order.
  std::function<Program(const Ordering&)> program_for;
  /// The steps of apply that all entrants together may have taken.
  std::uint64_t steps = 0;
  /// The winner is sifted if its nodes times its variables are fewer than this.
  std::uint64_t sifting = 0;
  /// If not empty, the winner then meets this order in builds that sift, and what the better one
  /// has become is returned.
  Ordering sifted_rival = {};
};

/// Builds in all orders side by side, dropping those that fall behind. Returns the order of the
/// smallest result, or else the one that got furthest. Steps are counted, never timed, and always
/// in one kind on one thread, so the winner is the same everywhere.
Ordering winner_of(const Race& race, OrderWatch& watch);

}  // namespace chaindd::io
