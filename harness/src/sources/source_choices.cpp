#include "sources/source_choices.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "sources/family.hpp"
#include "support/settings.hpp"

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

void refuse_if_misspelt_source(const std::string& word, const Places& places) {
  std::vector<std::string> names;
  for (const Source& other : sources()) {
    names.push_back(other.name);
  }
  std::erase(names, file_source_name);
  const std::string path = places.locate(word);
  if (!exists(path) && word.find('{') == std::string::npos &&
      (is_misspelt_name(word, path) || (!format_of(word) && !suggestion(word, names).empty()))) {
    throw OptionError(
        "source", "no source or file is named '" + word + "'" + suggestion_or_list(word, names));
  }
}

/// The source with each of its arguments, without parameters.
std::vector<Request> named_requests(const std::vector<std::string>& words, const Places& places) {
  const Source& source = find_source(words.front());
  const bool is_file = source.name == file_source_name;
  const std::vector<std::string> arguments(words.begin() + (is_file ? 0 : 1), words.end());
  if (arguments.empty() && !source.argument.empty()) {
    throw OptionError(
        "source", fmt::format("{0} needs a further word: {0} {1}", source.name, source.argument));
  }
  if (source.argument != "FILE") {
    if (const std::size_t most = source.argument.empty() ? 0 : 1; arguments.size() > most) {
      throw OptionError("source", "unexpected '" + arguments[most] + "' after the source");
    }
    return {{&source, arguments.empty() ? "" : arguments.front()}};
  }
  std::vector<Request> requests;
  for (const std::string& argument : arguments) {
    for (const std::string& path : matching_files(argument, places)) {
      is_file ? refuse_if_misspelt_source(path, places) : void();
      requests.push_back({&source, path});
    }
  }
  return requests;
}

[[noreturn]] void refuse_parameter(const Source& source, const std::string& name) {
  std::string known;
  for (const Parameter& parameter : source.parameters) {
    known += dashed(parameter.name) + ", ";
  }
  const std::string hint = source.argument == "FILE" && name.size() == 1
                               ? "; to use it in a path, write {" + name + "}"
                               : "";
  const bool is_option = std::ranges::count(all_parameters(), name, &Parameter::name) > 0;
  throw OptionError(
      is_option ? name : "set",
      fmt::format("{} does not apply to {}, which takes {}--order{}",
                  is_option ? dashed(name) : "--set " + name,
                  source.name == file_source_name ? "a file" : source.name, known, hint));
}

/// Such as --encoding for a formula. Only -k and -n are free for any use.
bool is_declared_elsewhere(const std::string& name) {
  return name.size() > 1 && std::ranges::count(all_parameters(), name, &Parameter::name) > 0;
}

/// --set can also give an option, but one that chooses among words takes no numbers.
bool is_meant_as_number(const std::string& name, const std::string& values) {
  const auto option = std::ranges::find(all_parameters(), name, &Parameter::name);
  const bool takes_words = name == "order" || (option != all_parameters().end() &&
                                               option->type == Parameter::Type::choice);
  return takes_words && values.find_first_not_of("0123456789.,:-") == std::string::npos &&
         !exists(values);
}

void locate_order(Request& request, const Places& places) {
  const std::string order = request.parameters.text("order");
  std::vector<std::string> names = request.source->orders;
  names.emplace_back("auto");
  if (order.empty() || std::ranges::count(names, order) > 0) {
    return;
  }
  request.order_path = places.locate(request.filled_in(order));
  if (is_misspelt_name(order, request.order_path)) {
    throw OptionError(
        "order",
        "--order: no order or file is named '" + order + "'" +
            (request.is_formula() ? "; to list the variables from the top down, use --variables"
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
  const auto parameter = std::ranges::find(source.parameters, name, &Parameter::name);
  return without_repeats(source.declares(name) ? values_of(*parameter, text)
                                               : parse_own_values(name, text));
}

OptionList SourceChoices::options() {
  const auto add = [this](const std::string& name, const std::string& text) {
    if (std::ranges::any_of(lists, [&](const auto& list) { return list.first == name; })) {
      throw OptionError("set", "the parameter " + name + " is given twice; write a list as a,b");
    }
    lists.emplace_back(name, text);
  };
  OptionList all;
  for (const Parameter& parameter : all_parameters()) {
    all.push_back({parameter.name, parameter.value, parameter.help,
                   [add, &parameter](const std::string& text) { add(parameter.name, text); }});
  }
  const auto add_all = [add](const std::string& text) {
    for (const auto& [name, values] : parse_assignments(text)) {
      if (is_meant_as_number(name, values)) {
        throw OptionError("set", "--set: '" + name + "' is the name of an option; choose another");
      }
      add(name, values);
    }
  };
  all.push_back({"set", "NAME=VALUES",
                 "a parameter of your own, for a path or a formula; -k and -n are short for it",
                 add_all, true});
  all.push_back(places.option());
  return all;
}

std::vector<Request> SourceChoices::requests(const std::vector<std::string>& words) const {
  const Settings given{{lists.begin(), lists.end()}};
  std::vector<Request> all;
  std::set<std::string> used;
  for (const Request& named : named_requests(words, places)) {
    const Source& source = *named.source;
    const std::string order = given.text("order", source.default_order);
    std::vector members{named};
    for (const Parameter& parameter : source.parameters) {
      const std::string& name = parameter.name;
      combine(members, name, given.has(name) ? given.text(name) : default_text(source, parameter));
    }
    for (const auto& [name, text] : lists) {
      const bool is_own = named.is_own(name) && !is_declared_elsewhere(name) &&
                          can_use(members.front(), order, name);
      combine(members, name, is_own ? text : "");
      if (is_own || source.declares(name)) {
        used.insert(name);
      }
    }
    combine(members, "order", order);
    all.insert(all.end(), members.begin(), members.end());
  }
  for (const auto& [name, text] : lists) {
    if (!used.contains(name)) {
      refuse_parameter(*all.front().source, name);
    }
  }
  for (Request& request : all) {
    if (request.source->argument == "FILE") {
      request.argument_path = places.locate(request.filled_in(request.argument));
      check_member(request);
    }
    locate_order(request, places);
  }
  return all;
}

Request SourceChoices::request(const std::vector<std::string>& words) const {
  std::vector<Request> all = requests(words);
  if (all.size() != 1) {
    throw InputError(
        "this command takes no lists; give one file, and one value for each parameter");
  }
  return std::move(all.front());
}

}  // namespace chaindd::harness
