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
