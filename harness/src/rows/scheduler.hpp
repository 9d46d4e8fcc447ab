#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "rows/result.hpp"
#include "rows/row.hpp"

namespace chaindd::harness {

struct Resources {
  unsigned jobs = 1;         ///< Rows at a time.
  unsigned threads = 1;      ///< For a row that does not say.
  std::size_t memory = 0;    ///< For all running rows together.
  bool checks_only = false;  ///< Only see whether each row's input can be read.
  /// Whether a user waits for these rows, and no folder saves them. A row then says when its order
  /// looks hopeless, and one that stops gently reports what it has found on Ctrl-C.
  bool is_attended = false;
};

struct RowEvents {
  std::function<void(std::size_t index, Result)> finished;
  /// Called about ten times a second, if given.
  std::function<void()> tick;
};

/// Starts the rows at `indices` in that order, each in its own process, and shows progress.
///
/// A row reserves its --max-memory, or else an equal share of the memory or what it is known to
/// need. If a share proves too small, the row is run again alone. On Ctrl-C this stops the running
/// rows and returns, and interrupted() says so.
void run_rows(const std::vector<Row>& rows, const std::vector<std::size_t>& indices,
              const Resources& resources, const RowEvents& events);

}  // namespace chaindd::harness
