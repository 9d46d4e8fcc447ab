#include <fmt/core.h>

#include <algorithm>
#include <chaindd/builder.hpp>
#include <chaindd/cdd.hpp>

#include "cli/command.hpp"
#include "cli/source_arguments.hpp"
#include "formats/formats.hpp"
#include "formats/writers.hpp"
#include "support/input_error.hpp"
#include "support/note.hpp"
#include "support/output_file.hpp"
#include "workload/build.hpp"

namespace chaindd::harness {
namespace {

std::string saved_format(const Arguments& arguments) {
  const std::vector<std::string> formats{"cdd", "dddmp", "blif", "cmd"};
  if (arguments.has("output-format")) {
    return arguments.choice("output-format", formats);
  }
  const std::string extension = extension_of(arguments.text("output"));
  if (extension != "bdd" && std::ranges::find(formats, extension) == formats.end()) {
    throw InputError(
        "give --output a name that ends in .cdd, .dddmp, .blif or .cmd, "
        "or give --output-format");
  }
  return extension == "bdd" ? "dddmp" : extension;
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

/// The outputs as a diagram of the given kind, in the order that the build ended with.
Diagram diagram_to_save(const Built& built, Kind kind, const BuildOptions& options) {
  if (built.outputs.empty()) {
    return Builder(kind, built.manager.order()).finish({});
  }
  if (built.manager.kind() == kind) {
    return Diagram(built.outputs);
  }
  Manager converter(kind, built.manager.variable_count());
  converter.set_memory_limit(options.max_memory);
  converter.set_order(built.manager.order());
  return Diagram(converter.import(Diagram(built.outputs)));
}

void save_script(std::ostream& out, const Workload& workload, Kind kind,
                 const BuildOptions& options) {
  const auto* const program = std::get_if<Program>(&workload.recipe);
  if (program != nullptr && options.reorder == Reorder::none && options.save_order.empty()) {
    return write_cmd(out, *program, order_of(workload), workload, note);
  }
  const Built built = build(workload, kind, options);
  write_cmd(
      out,
      program != nullptr ? *program : program_of(diagram_to_save(built, Kind::bdd_ce, options)),
      built.manager.order(), workload, note);
}

int convert_source(const Arguments& arguments) {
  const std::string format = saved_format(arguments);
  const std::optional<Kind> asked = kind_to_save(arguments);
  const BuildOptions options = read_build_options(arguments);
  OutputFile file(arguments.text("output"));
  const Workload workload = load_workload(arguments);
  const Kind kind = asked.value_or(format == "cdd" ? default_kind_to_save(workload) : Kind::bdd_ce);
  try {
    if (format == "cmd") {
      save_script(file.stream(), workload, kind, options);
    } else if (format == "cdd") {
      write_cdd(file.stream(), {diagram_to_save(build(workload, kind, options), kind, options),
                                workload.variable_names, workload.output_names});
    } else {
      const Diagram bdd = diagram_to_save(build(workload, kind, options), Kind::bdd_ce, options);
      (format == "blif" ? write_blif : write_dddmp)(file.stream(), bdd, workload, note);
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
