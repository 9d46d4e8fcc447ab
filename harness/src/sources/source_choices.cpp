#include "sources/source_choices.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>

namespace chaindd::harness {
namespace {

using Value = Parameters::Value;

bool exists(const std::string& path) { return path == "-" || ::access(path.c_str(), F_OK) == 0; }

/// Whether a word that names no file was more likely meant as a name than as a path.
bool is_misspelt_name(const std::string& word, const std::string& path) {
  return word.find_first_of("./") == std::string::npos && !exists(path);
}

std::vector<Value> without_repeats(std::vector<Value> values) {
  std::set<Value> seen;
  std::erase_if(values, [&](const Value& value) { return !seen.insert(value).second; });
  return values;
}

std::vector<Value> values_of(const Parameter& parameter, const std::string& text) {
  std::vector<Value> values;
  if (parameter.type == Parameter::Type::text) {
    values.emplace_back(text);
  } else if (parameter.type == Parameter::Type::number) {
    for (const std::uint64_t number : parse_integers(parameter.name, text, 1, parameter.most)) {
      values.emplace_back(static_cast<std::int64_t>(number));
    }
  } else {
    for (const std::string& item : parse_list(parameter.name, text)) {
      values.push_back(parameter.type == Parameter::Type::flag
                           ? Value(parse_flag(parameter.name, item))
                           : Value(parse_choice(parameter.name, item, parameter.choices)));
    }
  }
  return values;
}

std::string default_text(const Source& source, const Parameter& parameter) {
  if (parameter.type == Parameter::Type::number) {
    throw InputError(
        fmt::format("{} needs {} {}", source.name, dashed(parameter.name), parameter.value));
  }
  return parameter.choices.empty() ? "" : parameter.choices.front();
}

void combine(std::vector<Request>& requests, const std::string& name, const std::string& text) {
  if (text.empty()) {
    return;
  }
  const std::vector<Value> values = parse_parameter(*requests.front().source, name, text);
  if (requests.size() * values.size() > max_rows) {
    throw InputError(fmt::format("the lists give more than {} combinations", max_rows));
  }
  std::vector<Request> combined;
  for (const Request& request : requests) {
    for (const Value& value : values) {
      combined.push_back(request);
      combined.back().parameters.values[name] = value;
    }
  }
  requests = std::move(combined);
}

/// The source and its argument alone, without parameters.
Request named_request(const std::vector<std::string>& words, const Places& places) {
  Request request{&find_source(words.front())};
  const Source& source = *request.source;
  const std::size_t needed = request.is_file() || source.argument.empty() ? 1 : 2;
  if (words.size() < needed) {
    throw OptionError(
        "source", fmt::format("{0} needs a further word: {0} {1}", source.name, source.argument));
  }
  request.argument = source.argument.empty() ? "" : words[needed - 1];
  if (source.argument == "FILE") {
    request.argument_path = places.locate(request.argument);
  }
  if (request.is_file() && !exists(request.argument_path)) {
    std::vector<std::string> names;
    for (const Source& other : sources()) {
      names.push_back(other.name);
    }
    std::erase(names, file_source_name);
    if (is_misspelt_name(request.argument, request.argument_path) ||
        (!format_of(request.argument) && !suggestion(request.argument, names).empty())) {
      throw OptionError("source", "no source or file is named '" + request.argument + "'" +
                                      suggestion_or_list(request.argument, names));
    }
  }
  if (words.size() > needed) {
    throw OptionError("source", "unexpected '" + words[needed] + "' after the source");
  }
  return request;
}

void locate_order(Request& request, const Places& places) {
  const std::string order = request.parameters.text("order");
  std::vector<std::string> names = request.source->orders;
  names.emplace_back("auto");
  if (order.empty() || std::ranges::count(names, order) > 0) {
    return;
  }
  request.order_path = places.locate(order);
  if (is_misspelt_name(order, request.order_path)) {
    const bool lists_variables =
        request.source->name == "expr" || format_of(request.argument) == Format::expr;
    throw OptionError(
        "order", "--order: no order or file is named '" + order + "'" +
                     (lists_variables ? "; to list the variables from the top down, use --variables"
                                      : suggestion_or_list(order, names)));
  }
}

}  // namespace

const Source& find_source(const std::string& word) {
  const auto found = std::ranges::find(sources(), word, &Source::name);
  return found != sources().end() ? *found
                                  : *std::ranges::find(sources(), file_source_name, &Source::name);
}

std::vector<Value> parse_parameter(const Source& source, const std::string& name,
                                   const std::string& text) {
  if (name == "order") {
    const std::vector<std::string> orders =
        exists(text) ? std::vector{text} : parse_list(name, text);
    return without_repeats({orders.begin(), orders.end()});
  }
  std::string known;
  for (const Parameter& parameter : source.parameters) {
    if (parameter.name == name) {
      return without_repeats(values_of(parameter, text));
    }
    known += dashed(parameter.name) + ", ";
  }
  throw OptionError(name,
                    fmt::format("{} does not apply to {}, which takes {}--order", dashed(name),
                                source.name == file_source_name ? "a file" : source.name, known));
}

OptionList SourceChoices::options() {
  OptionList all;
  for (const Parameter& parameter : all_parameters()) {
    all.push_back(
        {parameter.name, parameter.value, parameter.help,
         [this, &parameter](const std::string& text) { texts.set(parameter.name, text); }});
  }
  all.push_back(places.option());
  return all;
}

std::vector<Request> SourceChoices::requests(const std::vector<std::string>& words) const {
  std::vector all{named_request(words, places)};
  const Source& source = *all.front().source;
  for (const auto& [name, text] : texts.values) {
    parse_parameter(source, name, text);
  }
  for (const Parameter& parameter : source.parameters) {
    const std::string& name = parameter.name;
    combine(all, name, texts.has(name) ? texts.text(name) : default_text(source, parameter));
  }
  combine(all, "order", texts.text("order", source.default_order));
  for (Request& request : all) {
    locate_order(request, places);
  }
  return all;
}

Request SourceChoices::request(const std::vector<std::string>& words) const {
  std::vector<Request> all = requests(words);
  if (all.size() != 1) {
    throw InputError("only 'run' takes lists and ranges; give each parameter one value");
  }
  return std::move(all.front());
}

}  // namespace chaindd::harness
