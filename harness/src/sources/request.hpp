#pragma once

#include <string>
#include <vector>

#include "sources/source.hpp"

namespace chaindd::harness {

/// A source with one value for each parameter.
struct Request {
  const Source* source = nullptr;
  std::string argument;
  Settings parameters;
  /// Where the argument and the order are read from, if they are files.
  std::string argument_path;
  std::string order_path;

  /// The source's name, or for a file its path as given.
  [[nodiscard]] const std::string& workload() const {
    return source->name == file_source_name ? argument : source->name;
  }
};

/// The source that a word names; the file source if it is none of the others.
const Source& find_source(const std::string& word);

/// The checked values in one parameter's list.
std::vector<std::string> expand_parameter(const Source& source, const std::string& name,
                                          const std::string& text);

/// The source and its argument alone, without parameters.
Request name_request(const std::vector<std::string>& words, const Settings& settings,
                     const std::string& folder);

/// Every combination of the parameters in `settings`, for `words`: a source and its argument.
/// Paths are looked up in `folder`, then among the paper's inputs. No file is read yet.
std::vector<Request> expand_requests(const std::vector<std::string>& words,
                                     const Settings& settings, const std::string& folder = {});

/// What the request's parameters tell the library: its order, format, outputs and so on.
Options reading_options(const Request& request);

/// Workload::is_orderable is left true only if the automatic order is still to be tried.
Workload load(const Request& request, const Options& options);
inline Workload load(const Request& request) { return load(request, reading_options(request)); }

/// What to add to a message about a limit: the advice to try --order auto, where that could help.
std::string order_advice(const Workload& workload);

}  // namespace chaindd::harness
