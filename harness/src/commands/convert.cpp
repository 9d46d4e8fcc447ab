#include "cli/command.hpp"
#include "cli/source_arguments.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

Format saved_format(const Arguments& arguments) {
  const std::vector<std::string> formats{"cdd", "dddmp", "blif", "cmd"};
  if (arguments.has("output-format")) {
    return parse_format(arguments.choice("output-format", formats));
  }
  const std::string path = lower_case(arguments.text("output"));
  for (const char* extension : {".cdd", ".dddmp", ".bdd", ".blif", ".cmd"}) {
    if (path.ends_with(extension)) {
      return parse_format(extension);
    }
  }
  throw InputError(
      "give --output a name that ends in .cdd, .dddmp, .blif or .cmd, or give --output-format");
}

std::optional<Kind> kind_to_save(const Arguments& arguments) {
  if (!arguments.has("kind")) {
    return std::nullopt;
  }
  const std::vector<Kind> kinds = parse_kinds("kind", arguments.text("kind"));
  if (kinds.size() != 1) {
    throw InputError("'convert' takes one --kind");
  }
  return kinds.front();
}

/// A chained diagram keeps its kind, so that saving it again never makes it larger.
Kind default_kind_to_save(const Workload& workload) {
  const auto* const diagram = std::get_if<Diagram>(&workload.recipe);
  return diagram != nullptr && is_chained(diagram->kind()) ? diagram->kind() : Kind::cbdd;
}

int convert_source(const Arguments& arguments) {
  const Format format = saved_format(arguments);
  const std::optional<Kind> asked = kind_to_save(arguments);
  const std::string order_path = arguments.text("save-order");
  Options options = read_build_options(arguments);
  options.format = format;
  OutputFile file(arguments.text("output"));
  Workload workload = load_workload(arguments);
  const Kind kind =
      asked.value_or(format == Format::cdd ? default_kind_to_save(workload) : Kind::bdd_ce);
  try {
    if (format != Format::cmd || !std::holds_alternative<Program>(workload.recipe)) {
      save(file.stream(), build_and_save_order(workload, kind, options, order_path), options);
    } else {
      if (options.reorder != Reorder::none || !order_path.empty()) {
        workload.order = build_and_save_order(workload, kind, options, order_path).manager.order();
      }
      write_script(file.stream(), workload, options);
    }
  } catch (const Error&) {
    if (file.stream().good()) {  // Otherwise commit() knows the cause.
      throw;
    }
  }
  file.commit();
  return exit_done;
}

}  // namespace

Command convert_command() {
  return {
      "convert",
      "SOURCE --output FILE [options]",
      "save a source as a diagram, a circuit or a script",
      {"SOURCE"},
      with_build_options(
          {{"output", "FILE", "ending in .cdd, .dddmp, .blif or .cmd (default: standard output)"},
           {"output-format", "cdd|dddmp|blif|cmd", "where the file's name does not tell"},
           {"kind", "KIND", "to build in; .cdd stores it (default: cbdd for .cdd, else bdd-ce)"}}),
      {"chaindd convert c432.bench --output c432.cdd --kind czdd",
       "chaindd convert formula.cnf --reorder sift --output formula.dddmp",
       "chaindd convert queens -n 8 --output queens.cmd",
       "chaindd convert expr 'a & !b | c' --output-format blif"},
      convert_source};
}

}  // namespace chaindd::harness
