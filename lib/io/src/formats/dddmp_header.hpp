#pragma once

#include <chaindd/variable.hpp>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "text/lines.hpp"

namespace chaindd::io {

struct DddmpHeader {
  bool is_binary = false;
  std::size_t node_count = 0;
  std::vector<Variable> order;
  /// Ascending. A node names its variable by a position in this list.
  std::vector<Level> support_levels;
  std::vector<std::string> variable_names;  ///< Empty if the file has none.
  std::vector<std::int64_t> roots;          ///< Node numbers from 1, negative for a complement.
  std::vector<std::string> root_names;
};

/// Reads up to and including the line `.nodes`.
DddmpHeader read_dddmp_header(Lines& lines, const Notes& notes);

}  // namespace chaindd::io
