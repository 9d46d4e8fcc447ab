#pragma once

#include "cells.hpp"
#include "support/table.hpp"

namespace chaindd::bench {

/// One row per cell, as in bench.csv.
harness::Table table_of(const Cells& cells);

/// For each group, kind and thread count: the fastest peer's time over ours, as a geometric mean
/// and at its lowest.
harness::Table summary_of(const Cells& cells);

}  // namespace chaindd::bench
