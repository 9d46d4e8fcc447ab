#pragma once

#include <string>
#include <vector>

#include "rows/result.hpp"
#include "rows/row.hpp"

namespace chaindd::harness {

/// Writes each file that rows name in --save-order, relative to `folder`. Where several rows name
/// one file, it gets the order of the row with the fewest nodes.
void save_orders(const std::vector<Row>& rows, const Results& results,
                 const std::string& folder = {});

}  // namespace chaindd::harness
