#include "formats/formats.hpp"
#include "formats/outputs.hpp"
#include "sources/source.hpp"
#include "support/note.hpp"

// The sources that a reader in formats/ turns into a workload.
namespace chaindd::harness {
namespace {

Parameter variables_parameter() {
  return Parameter::text("variables", "A,B,C", "a formula's variables (default: as they appear)");
}

Parameter outputs_parameter() {
  return Parameter::text("outputs", "A,B", "build only these outputs of a file or formula");
}

ReadOptions options_for_reading(const Settings& parameters) {
  return {parameters.text("order"), parameters.text("variables"), note};
}

Workload with_chosen_outputs(Workload workload, const Settings& parameters) {
  if (parameters.has("outputs")) {
    select_outputs(workload, parameters.text("outputs"));
  }
  return workload;
}

}  // namespace

Source set_source() {
  return {.name = "set",
          .argument = "BITS,...",
          .summary = "bit strings, first variable first",
          .load = [](const std::string& text, const Settings& /*parameters*/) {
            return read_argument(text, "set", options_for_reading({}));
          }};
}

Source expr_source() {
  return {.name = "expr",
          .argument = "FORMULA",
          .summary = "such as 'a & !b | c'",
          .parameters = {variables_parameter(), outputs_parameter()},
          .load = [](const std::string& text, const Settings& parameters) {
            const ReadOptions options{"", parameters.text("variables"), note};
            return with_chosen_outputs(read_argument(text, "expr", options), parameters);
          }};
}

Source file_source() {
  return {.name = std::string(file_source_name),
          .argument = "FILE",
          .summary = "a circuit, formula, script or saved diagram, or - for standard input",
          .parameters = {Parameter::text("input-format", "FORMAT",
                                         input_format_names() + " (default: by extension)"),
                         variables_parameter(), outputs_parameter()},
          .load =
              [](const std::string& path, const Settings& parameters) {
                return with_chosen_outputs(read_file(path, parameters.text("input-format"),
                                                     options_for_reading(parameters)),
                                           parameters);
              },
          .orders = {"fanin", "file"}};
}

}  // namespace chaindd::harness
