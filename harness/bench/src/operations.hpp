#pragma once

#include <chaindd/kind.hpp>
#include <vector>

#include "support/table.hpp"

namespace chaindd::harness {

/// Times single operations with Google Benchmark, on bits of the product of `bits`-bit numbers.
Table time_operations(const std::vector<Kind>& kinds, unsigned bits);

}  // namespace chaindd::harness
