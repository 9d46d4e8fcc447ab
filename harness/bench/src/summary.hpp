#pragma once

#include "cells.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

/// One row per cell, as in bench.csv.
Table table_of(const BenchCells& cells);

/// For each group, kind and thread count: the fastest peer's time over ours, as a geometric mean
/// and at its lowest.
Table summary_of(const BenchCells& cells);

/// Whether all packages have the same sizes and answers. It tells the user of any difference.
bool cells_agree(const BenchCells& cells);

}  // namespace chaindd::harness
