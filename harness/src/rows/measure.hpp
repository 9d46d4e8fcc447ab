#pragma once

#include <cstddef>

#include "rows/channel.hpp"
#include "rows/row.hpp"

namespace chaindd::harness {

/// What the scheduler gives a row.
struct Allowance {
  std::size_t memory = 0;
  unsigned threads = 1;
  bool read_only = false;  ///< Stop once the input has been read.
  bool advises = false;    ///< Say when the order looks hopeless.
};

/// Reads, builds and counts in this process, and sends every finding and the status.
void measure(const Row& row, const Allowance& allowance, Channel channel) noexcept;

}  // namespace chaindd::harness
