#pragma once

#include <cstddef>
#include <functional>
#include <ostream>

#include "rows/loader.hpp"
#include "support/io.hpp"

namespace chaindd::harness {

/// For a command that writes a file instead of rows: does `work` in a Worker, shows its progress
/// and notes, saves the order and commits the output. Throws what ended the work, if anything.
/// The work may have several parts, each with the time limit to itself; see Message::part.
void supervise(const RowOptions& options, OutputFile& output,
               const std::function<void(const Loader&, std::ostream&)>& work,
               std::size_t parts = 1);

}  // namespace chaindd::harness
