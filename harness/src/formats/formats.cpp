#include "formats/formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/readers.hpp"
#include "input/tokens.hpp"
#include "support/input_error.hpp"

namespace chaindd::harness {
namespace {

struct Format {
  std::string_view name;  ///< Also the extension.
  std::string_view alias;
  Workload (*read)(Bytes&&, const ReadOptions&);
  bool takes_variables = false;
};

template <auto read>
Workload from_bytes(Bytes&& bytes, const ReadOptions& options) {
  return read(bytes, options);
}

template <auto read>
Workload from_text(Bytes&& bytes, const ReadOptions& options) {
  return read(with_plain_spaces(decode(std::move(bytes), options.notes)), options);
}

template <auto read, class Input = Text>
Workload as_circuit(const Input& input, const ReadOptions& options) {
  return circuit_workload(read(input, options.notes), options);
}

constexpr auto formats = std::to_array<Format>({
    {"isc", "", from_text<as_circuit<read_isc>>},
    {"bench", "", from_text<as_circuit<read_bench>>},
    {"blif", "", from_text<as_circuit<read_blif>>},
    {"aag", "aiger", from_bytes<as_circuit<read_aiger, Bytes>>},
    {"aig", "", from_bytes<as_circuit<read_aiger, Bytes>>},
    {"pla", "", from_text<as_circuit<read_pla>>},
    {"cnf", "dimacs", from_text<read_cnf>},
    {"dddmp", "bdd", from_bytes<read_dddmp>},
    {"set", "", from_text<read_set>, true},
    {"expr", "", from_text<read_expr>, true},
    {"cmd", "", from_text<read_cmd>},
    {"cdd", "", from_bytes<read_saved>},
});

const Format* find_format(std::string_view name) {
  name.remove_prefix(name.starts_with('.') ? 1 : 0);
  const auto* const format = std::ranges::find_if(formats, [&](const Format& known) {
    return !name.empty() && (is_keyword(name, known.name) || is_keyword(name, known.alias));
  });
  return format == formats.end() ? nullptr : format;
}

const Format& format_named(std::string_view name) {
  const Format* const format = find_format(name);
  if (format == nullptr) {
    throw InputError(
        fmt::format("unknown input format {}; choose from {}", cited(name), input_format_names()));
  }
  return *format;
}

/// Without ".gz", and without the ".txt" that editors and browsers append.
std::string format_extension(std::string_view path) {
  for (const std::string_view wrapper : {"gz", "txt"}) {
    path.remove_suffix(extension_of(path) == wrapper ? wrapper.size() + 1 : 0);
  }
  return extension_of(path);
}

}  // namespace

std::string extension_of(std::string_view path) {
  const std::size_t mark = path.find_last_of("./");
  return mark == std::string_view::npos || path[mark] == '/' ? ""
                                                             : lower_case(path.substr(mark + 1));
}

bool has_known_extension(std::string_view path) {
  return find_format(format_extension(path)) != nullptr;
}

std::string input_format_names() {
  std::string names;
  for (const Format& format : formats) {
    names.append(names.empty() ? "" : ", ").append(format.name);
  }
  return names;
}

Workload read_as(Bytes bytes, std::string_view format, const ReadOptions& options) {
  const Format& reader = format_named(format);
  if (!options.variables.empty() && !reader.takes_variables) {
    throw InputError("--variables is for expressions and sets; use --order for other files");
  }
  return reader.read(std::move(bytes), options);
}

Workload read_file(const std::string& path, std::string_view format, const ReadOptions& options) {
  if (format.empty() && !has_known_extension(path)) {
    throw InputError(fmt::format("cannot tell the format of {}; give --input-format, one of {}",
                                 path == "-" ? "standard input" : path, input_format_names()));
  }
  const std::string_view name = format_named(format.empty() ? format_extension(path) : format).name;
  return read_as(read_bytes(path), name, options);
}

Workload read_argument(const std::string& text, std::string_view format,
                       const ReadOptions& options) {
  return read_as({std::string(format), text}, format, options);
}

}  // namespace chaindd::harness
