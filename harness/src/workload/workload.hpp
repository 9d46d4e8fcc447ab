#pragma once

#include <chaindd/diagram.hpp>
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "workload/program.hpp"

namespace chaindd::harness {

/// What a source gives: functions to build, in no kind yet.
struct Workload {
  std::size_t variable_count = 0;
  /// One distinct name per variable, or none at all.
  std::vector<std::string> variable_names;
  /// The variables from top to bottom; empty for 0, 1, 2, ...
  std::vector<Variable> order;
  /// Adjacent variables that reordering moves as one.
  std::vector<Set> groups;
  std::vector<std::string> output_names;
  std::variant<Program, Diagram> recipe;
  /// Shows a solution as a word or a board; empty where a bit string will do.
  std::function<std::string(const Set&)> describe_solution;
  /// Files that the source named and that were read too, so that a sweep sees them change.
  std::vector<std::string> included_files;
  /// For a circuit that was cut at its latches, which are then the last variables and outputs:
  /// how each starts, as BLIF says it.
  std::string latch_resets;
  /// Numbers that describe the input, such as the radix of a word list, for experiments to cite.
  std::map<std::string, std::size_t> facts;
};

}  // namespace chaindd::harness
