#pragma once

#include <array>
#include <chaindd/detail/explorer.hpp>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace chaindd::harness {

/// Which function the page wants to see.
struct Subject {
  /// What the user has typed in place of the source.
  std::optional<std::string> formula;
  std::string variables;
  /// Of the slider. None is where it starts.
  std::optional<std::size_t> position;

  friend bool operator==(const Subject&, const Subject&) = default;
};

/// A `Query` of viz/explorer/data.d.ts. It holds the page's whole state, so any worker can answer.
struct Query {
  /// "frame"; "and" or "or", for the steps of that operation; or the extension of a file to save.
  std::string job = "frame";
  Subject subject;
  /// Empty for the source's own.
  std::vector<Variable> order;
  /// The panel whose kind is to be sifted.
  std::optional<std::size_t> sift;
  viz::Focus focus;
  /// The formulas that "and" and "or" combine.
  std::array<std::string, 2> operands;
};

/// Throws an InputError if the text is no query.
Query parse_query(const std::string& json);

/// Any bytes as a string of JSON.
std::string json_string(const std::string& text);

inline std::string error_answer(const std::string& message) {
  return "{\"error\":" + json_string(message) + "}";
}

/// The message of an error_answer(), or nothing for another answer.
std::optional<std::string> error_in(const std::string& answer);

}  // namespace chaindd::harness
