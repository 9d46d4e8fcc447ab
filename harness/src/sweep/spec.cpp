#include "sweep/spec.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "data/paper_inputs.hpp"
#include "sources/source_choices.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

template <class Action>
auto blaming(const Toml& place, Action action) {
  try {
    return action();
  } catch (const OptionError& error) {
    const Toml* entry = place.find(error.option);
    throw(entry == nullptr ? place : *entry).error(error.what());
  } catch (const InputError& error) {
    throw place.error(error.what());
  }
}

bool is_input_key(const std::string& key) { return key == "input" || key == "file"; }

void check_key(const Toml& entry, const OptionList& options) {
  std::vector<std::string> keys{"source", "input", "file"};
  for (const Option& option : options) {
    keys.push_back(option.name);
  }
  if (entry.key == "output" || entry.key == "format") {
    throw entry.error("'" + entry.key + "' has no place here: a sweep writes DIR/results.csv");
  }
  if (std::find(keys.begin(), keys.end(), entry.key) == keys.end()) {
    throw entry.error("unknown key '" + entry.key + "'" + suggestion(entry.key, keys));
  }
}

/// Only `set` may be a table, of names and their lists.
std::string option_text(const Toml& entry) {
  if (entry.key != "set" || entry.type != Toml::Type::table) {
    return entry.as_option();
  }
  std::string text;
  for (const Toml& item : entry.items) {
    text += (text.empty() ? "" : ",") + item.key + "=" + item.as_option();
  }
  return text;
}

bool takes_argument(const std::string& name) {
  const Source& source = find_source(name);
  return source.name != file_source_name && !source.argument.empty();
}

/// "words my list.txt" is a source and its argument; any other text is one word.
std::vector<std::string> words_of_source(const std::string& text) {
  std::string_view rest = text;
  const std::string first(take_token(rest));
  rest = trimmed(rest);
  if (rest.empty() || find_source(first).name == file_source_name) {
    return {std::string(trimmed(text))};
  }
  if (rest.size() > 1 && (rest[0] == '\'' || rest[0] == '"') && rest.back() == rest[0]) {
    rest = rest.substr(1, rest.size() - 2);
  }
  return {first, std::string(rest)};
}

/// Each source of the table, as the words that `run` would get.
std::vector<std::vector<std::string>> sources_of(const Toml& table) {
  const Toml* source = table.find("source");
  if (source == nullptr) {
    throw table.error("'source' is missing");
  }
  std::vector<Toml> names = source->as_list();
  std::vector<Toml> inputs;
  for (const Toml& entry : table.items) {
    for (const Toml& input : is_input_key(entry.key) ? entry.as_list() : std::vector<Toml>()) {
      inputs.push_back(input);
    }
  }
  if (inputs.empty() && takes_argument(names.front().text)) {
    inputs.assign(names.begin() + 1, names.end());
    names.resize(1);
  }
  std::vector<std::vector<std::string>> all;
  for (const Toml& name : names) {
    if (inputs.empty()) {
      all.push_back(words_of_source(name.text));
    }
    for (const Toml& input : inputs) {
      all.push_back({name.text, input.as_option()});
    }
  }
  return all;
}

/// The paper's inputs may be absent; any other missing file is a slip.
void check_file(const Toml& place, const std::string& typed, const std::string& path) {
  std::error_code error;
  if (path.empty() || is_paper_input(typed) ||
      (std::filesystem::is_regular_file(path, error) && ::access(path.c_str(), R_OK) == 0)) {
    return;
  }
  const bool exists = path == "-" || std::filesystem::exists(path, error);
  throw place.error(exists ? "'" + path + "' is not a regular file that can be read"
                           : "there is no file '" + path + "'");
}

const Toml& first_entry(const Toml& table, std::initializer_list<const char*> keys) {
  for (const char* key : keys) {
    if (const Toml* entry = table.find(key)) {
      return *entry;
    }
  }
  return table;
}

}  // namespace

std::vector<Row> rows_of_table(const Toml& table, const Places& places) {
  SourceChoices source{.places = places};
  RowChoices choices;
  const OptionList options = source.options() + choices.run_options();
  for (const Toml& entry : table.items) {
    check_key(entry, options);
  }
  for (const Option& option : options) {
    if (const Toml* entry = table.find(option.name)) {
      blaming(*entry, [&, text = option_text(*entry)] { option.take(text); });
    }
  }
  const std::filesystem::path folder = places.folder;
  if (const Toml* entry = table.find("data-dir")) {
    source.places.given_data_folder = folder / entry->as_option();
  }
  if (const Toml* entry = table.find("save-order")) {
    blaming(*entry, [&] { const OutputFile trial(folder / entry->as_option()); });
  }

  std::vector<Row> rows;
  for (const std::vector<std::string>& words : sources_of(table)) {
    for (Row& row : blaming(table, [&] { return expand_rows(source.requests(words), choices); })) {
      const Request& request = row.request;
      check_file(first_entry(table, {"input", "file", "source"}),
                 request.filled_in(request.argument), request.argument_path);
      check_file(first_entry(table, {"order"}), request.parameters.text("order"),
                 request.order_path);
      rows.push_back(std::move(row));
    }
  }
  return rows;
}

Toml with_defaults(Toml table, const Toml& defaults) {
  for (const Toml& entry : defaults.items) {
    if (table.find(entry.key) == nullptr) {
      table.items.push_back(entry);
    }
  }
  return table;
}

std::vector<Row> read_spec(const std::string& path, const Places& places,
                           std::optional<unsigned> repeat) {
  const Toml spec = read_toml(path);
  Toml defaults = spec;
  std::erase_if(defaults.items, [](const Toml& entry) { return entry.key == "run"; });
  for (const Toml& entry : defaults.items) {
    if (entry.as_list().empty() ||
        (entry.as_list().front().type == Toml::Type::table && entry.key != "set")) {
      throw entry.error("unexpected '" + entry.key + "'; rows go in [[run]] tables");
    }
  }
  const Toml* tables = spec.find("run");
  if (tables == nullptr || tables->as_list().empty()) {
    throw spec.error("there is no [[run]] table");
  }
  std::vector<Row> rows;
  std::set<decltype(Settings::values)> seen;
  for (const Toml& table : tables->as_list()) {
    if (table.type != Toml::Type::table) {
      throw table.error("'run' must be a table, written as [[run]]");
    }
    for (Row& row : rows_of_table(with_defaults(table, defaults), places)) {
      row.options.repeat = repeat ? repeat : row.options.repeat;
      if (seen.insert(row.identity().values).second) {
        rows.push_back(std::move(row));
      }
    }
    if (rows.size() > max_rows) {
      throw table.error(fmt::format("the sweep has more than {} rows", max_rows));
    }
  }
  return rows;
}

}  // namespace chaindd::harness
