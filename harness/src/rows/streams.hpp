#pragma once

#include <vector>

#include "rows/row.hpp"

namespace chaindd::harness {

/// Standard input and pipes can be read only once, but every row reads its input. This copies any
/// that the rows name into memory, and points the rows there.
void keep_streams(std::vector<Row>& rows);

}  // namespace chaindd::harness
