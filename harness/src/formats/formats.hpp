#pragma once

#include <string>
#include <string_view>

#include "formats/reader.hpp"

namespace chaindd::harness {

/// In lower case and without its dot.
std::string extension_of(std::string_view path);

/// Whether the path ends in the extension of a format that read_file() knows, perhaps before ".gz".
bool has_known_extension(std::string_view path);

/// "isc, bench, ...", for help texts.
std::string input_format_names();

Workload read_as(Bytes bytes, std::string_view format, const ReadOptions& options);

/// Reads a file, or standard input for "-". An empty `format` is taken from the extension.
Workload read_file(const std::string& path, std::string_view format, const ReadOptions& options);

/// Reads text that was typed on the command line, in the format "set" or "expr".
Workload read_argument(const std::string& text, std::string_view format,
                       const ReadOptions& options);

}  // namespace chaindd::harness
