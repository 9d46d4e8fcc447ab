#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/row_options.hpp"
#include "sources/request.hpp"
#include "support/kinds.hpp"

namespace chaindd::harness {

/// One workload to measure in one kind.
struct Row {
  Request request;
  MeasuredKind kind;
  /// The row_options() that were given, other than the kind, with one value each.
  RowOptions options;
  /// How much memory it is known to need; 0 if that is not known.
  std::size_t expected_memory = 0;
  /// The command whose work it does, and whose columns it has.
  std::string command = "run";

  /// Everything that was asked for, by name: equal exactly for rows that are the same.
  [[nodiscard]] Settings identity() const;
  /// "queens -n 8 --kind bdd", for messages. Defaults are left out.
  [[nodiscard]] std::string label() const;
  /// The paths that it is known to read.
  [[nodiscard]] std::vector<std::string> input_files() const;
  /// Whether it is sure to be so quick that starting a job for it would take longer.
  [[nodiscard]] bool is_tiny() const;
};

/// The options of `run` that are neither about the source nor about the printing.
const std::vector<Option>& row_options();

/// The checked values in the list of one of those.
std::vector<std::string> expand_row_option(const std::string& name, const std::string& text);

/// Every combination; the kind varies fastest. The arguments are as for expand_requests().
std::vector<Row> expand_rows(const std::vector<std::string>& words, const Settings& settings,
                             const std::string& folder = {});

/// The inverse of Row::identity(), without the paths.
Row row_from_identity(const Settings& identity);

}  // namespace chaindd::harness
