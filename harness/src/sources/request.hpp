#pragma once

#include <string>

#include "sources/source.hpp"

namespace chaindd::harness {

/// A source with one value for each parameter.
struct Request {
  const Source* source = nullptr;
  std::string argument;
  Parameters parameters;
  /// Where the argument and the order are read from, if they are files.
  std::string argument_path;
  std::string order_path;

  [[nodiscard]] bool is_file() const { return source->name == file_source_name; }
  [[nodiscard]] bool is_formula() const;
  /// Whether the parameter is one of the user's, which the source does not declare.
  [[nodiscard]] bool is_own(const std::string& parameter) const {
    return !source->declares(parameter);
  }
  /// Those, as "k = 3, m = 2".
  [[nodiscard]] std::string own_parameters_text() const;
  /// A path with the parameters' values in place of their names in braces.
  [[nodiscard]] std::string filled_in(const std::string& path) const;
  /// The source's name, or for a file its path as given.
  [[nodiscard]] const std::string& workload() const { return is_file() ? argument : source->name; }

  friend bool operator==(const Request&, const Request&) = default;
};

/// The options with what the request's parameters tell the library: its order, format and so on.
Options with_parameters(Options options, const Request& request);

/// Reads or generates the workload. Commands call it through a Loader, under their limits.
/// Workload::is_orderable is left true only if the automatic order is still to be tried.
Workload load(const Request& request, const Options& options);

/// What to add to a message about a limit: the advice to try --order auto, where that could help.
std::string order_advice(const Workload& workload);

}  // namespace chaindd::harness
