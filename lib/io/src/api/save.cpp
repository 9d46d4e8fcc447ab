#include <chaindd/builder.hpp>
#include <chaindd/cdd.hpp>
#include <chaindd/io.hpp>
#include <chaindd/io/output_file.hpp>

#include "order/choose_order.hpp"
#include "order/order_file.hpp"
#include "program/diagrams.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"
#include "writers/writers.hpp"

namespace chaindd::io {
namespace {

Format written_format(std::optional<Format> format) {
  if (format != Format::cdd && format != Format::dddmp && format != Format::blif &&
      format != Format::cmd) {
    throw InputError("only the formats .cdd, .dddmp, .blif and .cmd can be written");
  }
  return *format;
}

Workload workload_of(const Model& model) {
  const Manager& manager = model.manager;
  Workload workload{.variable_count = manager.variable_count(),
                    .order = manager.order(),
                    .output_names = model.output_names};
  if (model.output_names.empty()) {
    workload.output_names = default_output_names(model.outputs.size());
  }
  if (workload.output_names.size() != model.outputs.size() ||
      (!model.outputs.empty() && model.outputs.front().manager() != manager)) {
    throw UsageError("a model's outputs need its manager, and one name each or none at all");
  }
  for (Variable variable = 0; variable < workload.variable_count; ++variable) {
    workload.variable_names.push_back(manager.name(variable));
  }
  // The writers take the last variables for the latches, which in a shared manager they may not be.
  if (model.variables == order_of({workload.variable_count}) &&
      model.latch_resets.size() <= std::min(model.outputs.size(), workload.variable_count)) {
    workload.latch_resets = model.latch_resets;
  }
  return workload;
}

}  // namespace

void save(std::ostream& out, const Model& model, const Options& options) {
  const Format format = written_format(options.format);
  Workload workload = workload_of(model);
  const auto diagram = [&] {
    return model.outputs.empty() ? Builder(model.manager.kind(), workload.order).finish({})
                                 : Diagram(model.outputs);
  };
  if (format == Format::cdd && !model.outputs.empty()) {
    write_cdd(out, model.outputs, model.output_names);
  } else if (format == Format::cdd) {
    write_cdd(out, {diagram(), workload.variable_names});
  } else if (format == Format::cmd) {
    workload.recipe = diagram();
    write_script(out, workload, options);
  } else {
    const auto write = format == Format::blif ? write_blif : write_dddmp;
    write(out, as_bdd(diagram(), options), workload, options.notes);
  }
  if (!out.flush()) {
    throw Error("the stream cannot be written");
  }
}

void save(const std::filesystem::path& path, const Model& model, const Options& options) {
  Options chosen = options;
  const bool is_gzip = is_keyword(path.extension().string(), ".gz");
  chosen.format = written_format(options.format || is_gzip ? options.format : format_of(path));
  OutputFile file(path);
  try {
    save(file.stream(), model, chosen);
  } catch (const Error&) {
    if (file.stream().good()) {  // Otherwise commit() knows the cause.
      throw;
    }
  }
  file.commit();
}

void write_script(std::ostream& out, const Workload& workload, const Options& options) {
  if (const auto* program = std::get_if<Program>(&workload.recipe)) {
    return write_cmd(out, *program, order_of(workload), workload, options.notes);
  }
  write_cmd(out, program_of(std::get<Diagram>(workload.recipe), options), order_of(workload),
            workload, options.notes);
}

std::string order_text(const Manager& manager) {
  std::vector<std::string> names;
  for (const Variable variable : manager.order()) {
    names.push_back(manager.name(variable));
  }
  return order_text(names);
}

}  // namespace chaindd::io
