#include "sources/request.hpp"

#include <chaindd/io/choices.hpp>

#include "support/note.hpp"

namespace chaindd::harness {

bool Request::is_formula() const {
  const std::string format = parameters.text("input-format");
  return source->name == "expr" ||
         (is_file() &&
          (format.empty() ? format_of(argument) : parse_format(format)) == Format::expr);
}

std::string Request::own_parameters_text() const {
  std::string text;
  for (const auto& [name, value] : parameters.values) {
    text += is_own(name) ? (text.empty() ? "" : ", ") + name + " = " + to_string(value) : "";
  }
  return text;
}

std::string Request::filled_in(const std::string& path) const {
  std::map<std::string, std::string> texts;
  for (const auto& [name, value] : parameters.values) {
    texts[name] = to_string(value);
  }
  return io::filled_in(path, texts);
}

Options with_parameters(Options options, const Request& request) {
  const Parameters& parameters = request.parameters;
  options.top = parameters.text("top");
  options.peak = parameters.flag("peak");
  for (const auto& [name, value] : parameters.values) {
    if (!request.is_formula() || !request.is_own(name)) {
      continue;
    }
    const std::string text = to_string(value);
    if (const auto number = to_integer(text); number && std::abs(*number) != INT64_MAX) {
      options.parameters[name] = *number;
    } else {
      options.word_parameters[name] = text;
    }
  }
  if (!request.order_path.empty()) {
    options.order = std::filesystem::path(request.order_path);
  } else if (parameters.has("order")) {  // A source's own names mean nothing to the library.
    options.order = parse_order(parameters.text("order")).value_or(Order::plain);
  }
  if (parameters.has("input-format")) {
    options.format = parse_format(parameters.text("input-format"));
  }
  if (parameters.has("outputs")) {
    options.outputs = {parameters.text("outputs")};
  }
  const std::string variables = parameters.text("variables");
  for (const std::string_view name : tokens_of(variables, ",")) {
    options.variables.emplace_back(name);
  }
  return options;
}

Workload load(const Request& request, const Options& options) {
  const Source& source = *request.source;
  const std::string& argument =
      request.argument_path.empty() ? request.argument : request.argument_path;
  Workload workload = source.read != nullptr ? source.read(argument, options)
                                             : source.load(argument, request.parameters);
  if (source.read == nullptr) {
    choose_order(workload, options);
  }
  if (request.parameters.text("order") == "auto" && !workload.is_orderable) {
    note(request.workload() +
         " keeps its own order: --order auto is for CNF, circuits, PLA and expressions; "
         "--reorder sift works on anything");
  }
  if (const auto* rule = std::get_if<Order>(&options.order)) {
    workload.is_orderable = workload.is_orderable && *rule != Order::automatic;
  }
  return workload;
}

std::string order_advice(const Workload& workload) {
  return workload.is_orderable ? "; try --order auto" : "";
}

}  // namespace chaindd::harness
