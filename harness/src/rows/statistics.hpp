#pragma once

#include <chaindd/manager.hpp>

#include "rows/channel.hpp"
#include "support/table.hpp"

// What --stats adds to a row.
namespace chaindd::harness {

Columns time_columns();
Columns memory_columns();

/// Sends the cells of both, for a manager that took `seconds` in all.
void send_statistics(const Statistics& effort, double seconds, Channel& channel);

inline double megabytes(std::size_t bytes) { return static_cast<double>(bytes) / 0x1p20; }

}  // namespace chaindd::harness
