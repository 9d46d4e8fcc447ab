#pragma once

#include "rows/result.hpp"
#include "rows/row.hpp"

namespace chaindd::harness {

/// Says which kind was smallest and by how much, if at least two finished all their rows.
void note_smallest_kind(const std::vector<Row>& rows, const Results& results);

}  // namespace chaindd::harness
