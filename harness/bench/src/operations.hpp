#pragma once

#include <chaindd/kind.hpp>

namespace chaindd::bench {

/// Registers the benchmarks of single operations, on two bits of the product of `bits`-bit numbers.
void register_operations(Kind kind, unsigned bits);

}  // namespace chaindd::bench
