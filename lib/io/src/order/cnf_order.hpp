#pragma once

#include "cnf/constraints.hpp"
#include "order/race.hpp"

namespace chaindd::io {

/// Fixed variables on top, then each connected part of the core in the best order found for it,
/// with equivalent variables beside each other, then the free ones.
Ordering cnf_order(const Simplified& formula, OrderWatch& watch);

}  // namespace chaindd::io
