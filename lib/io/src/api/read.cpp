#include "api/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/readers.hpp"
#include "program/outputs.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

struct Reader {
  Format format;
  std::string_view name;  ///< Also the extension.
  std::string_view alias;
  Workload (*read)(Bytes&&, const Options&) = nullptr;
  Netlist (*read_circuit)(Bytes&&, const Options&) = nullptr;  ///< In place of `read`.
};

template <auto read>
auto from_bytes(Bytes&& bytes, const Options& options) {
  return read(bytes, options);
}

template <auto read>
auto from_text(Bytes&& bytes, const Options& options) {
  return read(with_plain_spaces(decode(std::move(bytes), options.notes)), options);
}

/// JSON has its names in quotes, and their spaces stay as they are.
Workload read_json(Bytes&& bytes, const Options& options) {
  return read_dd_json(decode(std::move(bytes), options.notes), options);
}

constexpr auto readers = std::to_array<Reader>({
    {Format::isc, "isc", "", nullptr, from_text<read_isc>},
    {Format::bench, "bench", "", nullptr, from_text<read_bench>},
    {Format::blif, "blif", "", nullptr, from_text<read_blif>},
    {Format::aiger, "aag", "aiger", nullptr, from_bytes<read_aiger>},
    {Format::aiger, "aig", "", nullptr, from_bytes<read_aiger>},
    {Format::pla, "pla", "", nullptr, from_text<read_pla>},
    {Format::cnf, "cnf", "dimacs", from_text<read_cnf>},
    {Format::cnf, "pcnf", "wcnf", from_text<read_cnf>},
    {Format::uvl, "uvl", "", from_text<read_uvl>},
    {Format::dddmp, "dddmp", "bdd", from_bytes<read_dddmp>},
    {Format::buddy, "buddy", "", from_text<read_buddy>},
    {Format::set, "set", "", from_text<read_set>},
    {Format::expr, "expr", "", from_text<read_expr>},
    {Format::cmd, "cmd", "", from_text<read_cmd>},
    {Format::cdd, "cdd", "", from_bytes<read_saved>},
    {Format::graphillion, "zdd", "graphillion", from_text<read_graphillion>},
    {Format::dd_json, "json", "dd", read_json},
});

std::optional<Format> find_format(std::string_view name) {
  name.remove_prefix(name.starts_with('.') ? 1 : 0);
  const auto* const reader = std::ranges::find_if(readers, [&](const Reader& known) {
    return !name.empty() && (is_keyword(name, known.name) || is_keyword(name, known.alias));
  });
  return reader == readers.end() ? std::nullopt : std::optional(reader->format);
}

/// For files that users often have and that another program must convert first.
std::string_view how_to_convert(const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  if (extension == ".xml") {
    return "XML is not read; if it is a feature model, let FeatureIDE export it as UVL or DIMACS";
  }
  if (extension == ".v" || extension == ".sv") {
    return "Verilog is not read; let Yosys or ABC write it as BLIF or AIGER";
  }
  return {};
}

/// Also refuses options that do not go with the format.
const Reader& reader_for(const std::string& path, const Options& options) {
  const std::optional<Format> format = options.format ? options.format : format_of(path);
  const std::string name = path == "-" ? "standard input" : path;
  if (!format && !how_to_convert(path).empty()) {
    throw InputError(path, 0, std::string(how_to_convert(path)));
  }
  if (!format) {
    throw InputError(fmt::format("cannot tell the format of {}; give --input-format, one of {}",
                                 name, format_names()));
  }
  if (!options.variables.empty() && format != Format::set && format != Format::expr &&
      format != Format::graphillion) {
    throw InputError(
        "--variables is for expressions, sets and Graphillion's files; use --order for others");
  }
  if (!options.top.empty() && format != Format::blif) {
    throw InputError("--top is for BLIF files");
  }
  DistinctNames distinct;
  // A formula's list may have ranges, so its reader checks it.
  for (const std::string& variable : options.variables) {
    if (variable.empty() || (format != Format::expr && distinct.claim(variable) != variable)) {
      throw InputError(variable.empty() ? "--variables lists an empty name"
                                        : "--variables lists " + cited(variable) + " twice");
    }
  }
  return *std::ranges::find(readers, *format, &Reader::format);
}

const Reader& circuit_reader_for(const std::string& path, const Options& options) {
  const Reader& reader = reader_for(path, options);
  if (reader.read_circuit == nullptr) {
    throw InputError(
        path, 0, "this is not a circuit, so it has no latches; give a .bench, BLIF or AIGER file");
  }
  return reader;
}

Workload read_with(const Reader& reader, Bytes bytes, const Options& options) {
  Workload workload =
      reader.read != nullptr
          ? reader.read(std::move(bytes), options)
          : circuit_workload(reader.read_circuit(std::move(bytes), options), options);
  if (!options.outputs.empty()) {
    select_outputs(workload, options.outputs);
  }
  return workload;
}

}  // namespace

Format parse_format(std::string_view name) {
  if (const std::optional<Format> format = find_format(name)) {
    return *format;
  }
  throw InputError(
      fmt::format("unknown input format {}; choose from {}", cited(name), format_names()));
}

std::optional<Format> format_of(const std::filesystem::path& path) {
  std::string name = lower_case(path.filename().string());
  for (const std::string_view wrapper : {".gz", ".txt"}) {  // Editors and browsers append ".txt".
    name.resize(name.size() - (name.ends_with(wrapper) ? wrapper.size() : 0));
  }
  return find_format(name.substr(std::min(name.rfind('.'), name.size())));
}

std::string format_names() {
  std::string names;
  for (const Reader& reader : readers) {
    names.append(names.empty() ? "" : ", ").append(reader.name);
  }
  return names;
}

std::string filled_in(std::string_view pattern, const std::map<std::string, std::string>& values) {
  std::string text;
  for (std::size_t end = 0; (end = pattern.find('}')) != std::string_view::npos;
       pattern.remove_prefix(end + 1)) {
    const std::size_t start = pattern.rfind('{', end);
    const std::string_view inside =
        start == std::string_view::npos ? "" : pattern.substr(start + 1, end - start - 1);
    const auto value = values.find(std::string(before(inside, ':')));
    if (value == values.end()) {
      text += pattern.substr(0, end + 1);
      continue;
    }
    const std::string_view width =
        before(inside.substr(std::min(value->first.size() + 1, inside.size())), 'd');
    text += pattern.substr(0, start);
    text += fmt::format("{:0>{}}", value->second,
                        std::clamp<std::int64_t>(to_integer(width).value_or(1), 1, 20));
  }
  return text.append(pattern);
}

Workload read(const std::filesystem::path& path, const Options& options) {
  std::map<std::string, std::string> values;
  for (const auto& [name, value] : options.parameters) {
    values[name] = std::to_string(value);
  }
  const std::string member = filled_in(path.string(), values);
  const Reader& reader = reader_for(member, options);
  return read_with(reader, read_bytes(member), options);
}

Workload read(std::istream& in, const Options& options, const std::string& name) {
  const Reader& reader = reader_for(name, options);
  return read_with(reader, read_bytes(in, name), options);
}

Netlist read_circuit(const std::filesystem::path& path, const Options& options) {
  return circuit_reader_for(path, options).read_circuit(read_bytes(path), options);
}

Netlist read_circuit(std::istream& in, const Options& options) {
  return circuit_reader_for("input", options).read_circuit(read_bytes(in, "input"), options);
}

}  // namespace chaindd::io
