#include <sstream>

#include "sources/source.hpp"
#include "support/io.hpp"

// The sources that the library turns into a workload.
namespace chaindd::harness {
namespace {

Parameter variables_parameter() {
  return Parameter::text("variables", "A,B,C",
                         "a formula's variables, such as a,b or x[1..k] (default: as they appear)");
}

Parameter outputs_parameter() {
  return Parameter::text("outputs", "A,B", "build only these outputs of a file or formula");
}

/// For text that was typed on the command line.
template <Format format>
Workload read_typed(const std::string& text, const Options& options) {
  std::istringstream in(text);
  Options typed = options;
  typed.format = format;
  return read(in, typed, format == Format::set ? "set" : "expr");
}

}  // namespace

Source set_source() {
  return {.name = "set",
          .argument = "BITS,...",
          .summary = "bit strings, first variable first",
          .read = read_typed<Format::set>};
}

Source expr_source() {
  return {.name = "expr",
          .argument = "FORMULA",
          .summary = "such as 'a & !b | c', or with -k 'or(i in 1..k: x[i] & y[i])'",
          .parameters = {variables_parameter(), outputs_parameter()},
          .read = read_typed<Format::expr>};
}

Source file_source() {
  return {
      .name = std::string(file_source_name),
      .argument = "FILE",
      .summary =
          "circuits, formulas, feature models, scripts or saved diagrams, or - for standard input; "
          "a path may hold a parameter, as in hole{k}.cnf",
      .parameters = {Parameter::text("input-format", "FORMAT",
                                     format_names() + " (default: by extension)"),
                     variables_parameter(),
                     outputs_parameter(),
                     Parameter::text(
                         "top", "NAME",
                         "the BLIF model to build (default: the one that no other uses)"),
                     {"peak", Parameter::Type::flag}},
      .orders = {"fanin", "file", "comments"},
      .read = [](const std::string& path, const Options& options) { return read(path, options); }};
}

}  // namespace chaindd::harness
