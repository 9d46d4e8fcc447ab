#pragma once

#include <string>
#include <vector>

#include "data/data_dir.hpp"
#include "sources/request.hpp"
#include "support/option.hpp"

namespace chaindd::harness {

/// The parameters that the user gives a source, with their lists and ranges.
struct SourceChoices {
  /// One for each parameter of any source, --set and --data-dir.
  OptionList options();

  /// Every combination, for `words`: a source and its argument, or files. No file is read yet.
  [[nodiscard]] std::vector<Request> requests(const std::vector<std::string>& words) const;
  /// The same for a command that takes no lists.
  [[nodiscard]] Request request(const std::vector<std::string>& words) const;

  /// Only the source says what a text means, so they wait here until it is known.
  std::vector<std::pair<std::string, std::string>> lists;
  Places places;
};

/// The source that a word names; the file source if it is none of the others.
const Source& find_source(const std::string& word);

/// The checked values in one parameter's list.
std::vector<Parameters::Value> parse_parameter(const Source& source, const std::string& name,
                                               const std::string& text);

}  // namespace chaindd::harness
