#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "reproduce/experiment.hpp"
#include "rows/result.hpp"

namespace chaindd::harness {

/// From best to worst.
enum class Verdict : std::uint8_t {
  match,
  misprint,  ///< It matches the correction of what the paper prints.
  shown,     ///< There is nothing that it must equal.
  input_differs,
  differs,
  not_run,
  input_absent,
  failed
};

std::string to_string(Verdict verdict);

struct Outcome {
  Verdict verdict = Verdict::not_run;
  std::string measured;
  /// Null for a ratio, and for a row that was not run.
  const Result* result = nullptr;
  bool is_stale = false;
  std::string note;  ///< Why the row failed, or else the cell's own note.
};

/// One per cell. `result_of` gives null for a row that was not run.
std::vector<Outcome> judge(const Experiment& experiment,
                           const std::function<const Result*(const Cell&)>& result_of);

}  // namespace chaindd::harness
