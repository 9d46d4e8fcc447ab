#include "sources/request.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <unordered_set>

#include "data/data_dir.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

bool is_named_order(const Source& source, const std::string& order) {
  return order == "auto" || std::ranges::count(source.orders, order) > 0;
}

/// Whether a word that names no file was more likely meant as a name than as a path.
bool is_misspelt_name(const std::string& word, const std::string& path) {
  return word != "-" && word.find_first_of("./") == std::string::npos &&
         ::access(path.c_str(), F_OK) != 0;
}

std::vector<std::string> without_repeats(std::vector<std::string> values) {
  std::unordered_set<std::string> seen;
  std::erase_if(values, [&](const std::string& value) { return !seen.insert(value).second; });
  return values;
}

std::vector<std::string> parameter_values(const Parameter& parameter, const std::string& text) {
  std::vector<std::string> values;
  if (parameter.type == Parameter::Type::text) {
    values.push_back(text);
  } else if (parameter.type == Parameter::Type::number) {
    for (const std::uint64_t number : parse_integers(parameter.name, text, 1, parameter.most)) {
      values.push_back(std::to_string(number));
    }
  } else {
    const std::vector<std::string> truths{"false", "true"};
    const bool is_flag = parameter.type == Parameter::Type::flag;
    for (const std::string& item : parse_list(parameter.name, text)) {
      values.push_back(parse_choice(parameter.name, item, is_flag ? truths : parameter.choices));
    }
  }
  return values;
}

std::string default_value(const Source& source, const Parameter& parameter) {
  if (parameter.type == Parameter::Type::number) {
    throw InputError(
        fmt::format("{} needs {} {}", source.name, dashed(parameter.name), parameter.value));
  }
  if (parameter.type == Parameter::Type::flag) {
    return "false";
  }
  return parameter.choices.empty() ? "" : parameter.choices.front();
}

void combine(std::vector<Request>& requests, const std::string& name, const std::string& text) {
  if (text.empty()) {
    return;
  }
  const auto values = expand_parameter(*requests.front().source, name, text);
  if (requests.size() * values.size() > max_rows) {
    throw InputError(fmt::format("the lists give more than {} combinations", max_rows));
  }
  std::vector<Request> combined;
  for (const Request& request : requests) {
    for (const std::string& value : values) {
      combined.push_back(request);
      combined.back().parameters.set(name, value);
    }
  }
  requests = std::move(combined);
}

}  // namespace

const Source& find_source(const std::string& word) {
  for (const std::string_view name : {std::string_view(word), file_source_name}) {
    for (const Source& source : sources()) {
      if (source.name == name) {
        return source;
      }
    }
  }
  throw InputError("no source is named '" + word + "'");
}

std::vector<std::string> expand_parameter(const Source& source, const std::string& name,
                                          const std::string& text) {
  if (name == "order") {
    const bool is_one_file = ::access(text.c_str(), F_OK) == 0;
    return is_one_file ? std::vector{text} : without_repeats(parse_list(name, text));
  }
  for (const Parameter& parameter : source.parameters) {
    if (parameter.name == name) {
      return without_repeats(parameter_values(parameter, text));
    }
  }
  std::string known;
  for (const Parameter& parameter : source.parameters) {
    known += dashed(parameter.name) + ", ";
  }
  throw InputError(fmt::format("{} does not apply to {}, which takes {}--order", dashed(name),
                               source.name == file_source_name ? "a file" : source.name, known));
}

Request name_request(const std::vector<std::string>& words, const Settings& settings,
                     const std::string& folder) {
  const Source& source = find_source(words.front());
  const bool is_file = source.name == file_source_name;
  const std::size_t needed = is_file || source.argument.empty() ? 1 : 2;
  if (words.size() < needed) {
    throw InputError(
        fmt::format("{0} needs a further word: {0} {1}", source.name, source.argument));
  }
  Request request{&source, source.argument.empty() ? "" : words[needed - 1]};
  if (source.argument == "FILE") {
    request.argument_path = locate_input(request.argument, folder, settings);
  }
  if (is_file && is_misspelt_name(request.argument, request.argument_path)) {
    std::vector<std::string> names;
    for (const Source& other : sources()) {
      names.push_back(other.name);
    }
    std::erase(names, file_source_name);
    throw InputError("no source or file is named '" + request.argument + "'" +
                     suggestion_or_list(request.argument, names));
  }
  if (words.size() > needed) {
    throw InputError("unexpected '" + words[needed] + "' after the source");
  }
  return request;
}

std::vector<Request> expand_requests(const std::vector<std::string>& words,
                                     const Settings& settings, const std::string& folder) {
  std::vector requests{name_request(words, settings, folder)};
  const Source& source = *requests.front().source;
  for (const Parameter& parameter : all_parameters()) {
    if (settings.has(parameter.name)) {
      expand_parameter(source, parameter.name, settings.text(parameter.name));
    }
  }
  for (const Parameter& parameter : source.parameters) {
    const std::string& name = parameter.name;
    combine(requests, name,
            settings.has(name) ? settings.text(name) : default_value(source, parameter));
  }
  combine(requests, "order", settings.text("order", source.default_order));
  for (Request& request : requests) {
    const std::string order = request.parameters.text("order");
    if (order.empty() || is_named_order(source, order)) {
      continue;
    }
    request.order_path = locate_input(order, folder, settings);
    if (!source.orders.empty() && is_misspelt_name(order, request.order_path)) {
      std::vector<std::string> names = source.orders;
      names.emplace_back("auto");
      throw InputError("--order: no order or file is named '" + order + "'" +
                       suggestion_or_list(order, names));
    }
  }
  return requests;
}

Options reading_options(const Request& request) {
  const Settings& parameters = request.parameters;
  Options options{.order = Order::plain, .top = parameters.text("top"), .notes = note};
  if (!request.order_path.empty()) {
    options.order = std::filesystem::path(request.order_path);
  } else if (const std::string rule = parameters.text("order"); rule == "fanin" || rule == "file") {
    options.order = rule == "fanin" ? Order::fanin : Order::file;
  } else if (rule == "auto") {
    options.order = Order::automatic;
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
