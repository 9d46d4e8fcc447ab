#pragma once

#include <vector>

#include "order/bisection.hpp"
#include "order/lists.hpp"

namespace chaindd::io {

/// A line of the vertices in which few nets cross any point: recursive bisection with at most
/// `percent` of a part on either side.
std::vector<Index> arrange(const Lists& nets, Index vertices, unsigned percent, Random& random);

}  // namespace chaindd::io
