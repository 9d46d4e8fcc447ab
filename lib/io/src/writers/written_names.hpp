#pragma once

#include <chaindd/io/workload.hpp>
#include <chaindd/variable.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/text.hpp"

namespace chaindd::io {

/// What a format cannot have in a name, besides white space.
struct NameRules {
  std::string_view nowhere;
  std::string_view not_first;
  std::string_view not_last;
  std::vector<std::string> reserved;
};

/// A workload's names for a format that has one name space: legal and distinct.
struct WrittenNames {
  std::vector<std::string> variables;
  std::vector<std::string> outputs;
  /// Followed by any number, it is none of those.
  std::string prefix;
  /// For the start of the file, so that our readers restore the names.
  std::string comments;
};

/// `plain_variables` has, for each output, the variable that it equals, if any. Such an output may
/// share that variable's name.
WrittenNames written_names(const Workload& workload, const NameRules& rules,
                           const std::vector<std::optional<Variable>>& plain_variables,
                           const Notes& notes);

/// For each root of a diagram of the kind bdd-ce, the variable that it equals, if any.
std::vector<std::optional<Variable>> plain_variables_of(const Diagram& diagram);

}  // namespace chaindd::io
