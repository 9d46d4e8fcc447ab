#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "rows/measure.hpp"
#include "rows/row_options.hpp"
#include "sources/request.hpp"

namespace chaindd::harness {

/// One workload to measure in one kind.
struct Row {
  Request request;
  MeasuredKind kind;
  RowOptions options;
  const Measure* measure = nullptr;
  /// How much memory it is known to need; 0 if that is not known.
  std::size_t expected_memory = 0;

  /// Everything that was asked for, by name: equal exactly for rows that are the same.
  [[nodiscard]] Settings identity() const;
  /// "queens -n 8 --kind bdd", for messages. Defaults are left out.
  [[nodiscard]] std::string label() const;
  /// The paths that it is known to read.
  [[nodiscard]] std::vector<std::string> input_files() const;
  /// Whether it is sure to be so quick that starting a job for it would take longer.
  [[nodiscard]] bool is_tiny() const;
};

/// Every combination; the kind varies fastest.
std::vector<Row> expand_rows(const std::vector<Request>& requests, const RowChoices& choices,
                             const Measure& measure = measure_of("run"));

/// Throws an OptionError for a parameter of the user's whose name is taken.
[[noreturn]] void refuse_own_name(const std::string& name);

/// The inverse of Row::identity(), without the paths.
Row row_from_identity(Settings identity);

}  // namespace chaindd::harness
