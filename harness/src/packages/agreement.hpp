#pragma once

#include <vector>

#include "rows/result.hpp"
#include "rows/row.hpp"

namespace chaindd::harness {

/// Compares each row of a peer with our row of the same workload and kind, where there is one, and
/// tells the user of any difference. Sizes are compared unless the rows reorder.
bool packages_agree(const std::vector<Row>& rows, const Results& results);

}  // namespace chaindd::harness
