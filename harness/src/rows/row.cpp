#include "rows/row.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>

#include "cli/source_arguments.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

std::vector<RowOptions> option_combinations(const Settings& settings) {
  std::vector<Settings> combinations(1);
  for (const Option& option : row_options()) {
    if (option.name == "kind" || !settings.has(option.name)) {
      continue;
    }
    const auto values = expand_row_option(option.name, settings.text(option.name));
    std::vector<Settings> extended;
    for (const Settings& combination : combinations) {
      for (const std::string& value : values) {
        extended.push_back(combination);
        if (!option.value.empty() || value == "true") {
          extended.back().set(option.name, value);
        }
      }
    }
    combinations = std::move(extended);
  }
  return std::vector<RowOptions>(combinations.begin(), combinations.end());
}

bool is_default(const Source& source, const std::string& name, const std::string& value) {
  const auto has_this_default = [&](const Parameter& parameter) {
    return parameter.name == name && !parameter.choices.empty() && parameter.choices[0] == value;
  };
  return value == "false" || (name == "order" && value == source.default_order) ||
         std::any_of(source.parameters.begin(), source.parameters.end(), has_this_default);
}

void check_engine(const Row& row) {
  if (!row.kind.successor) {
    return;
  }
  if (row.request.parameters.flag("peak") || row.options.stats) {
    refuse_successor(row.kind, row.options.stats ? "--stats" : "--peak");
  }
  if (row.options.reorder != Reorder::none && !row.options.reorder_as) {
    refuse_successor(row.kind, "--reorder without --reorder-as");
  }
}

}  // namespace

Settings Row::identity() const {
  Settings all = request.parameters;
  all.values.insert(options.given.values.begin(), options.given.values.end());
  all.set("source", request.source->name);
  all.set("kind", kind.name());
  if (command != "run") {
    all.set("command", command);
  }
  if (!request.source->argument.empty()) {
    all.set("input", request.argument);
  }
  return all;
}

Row row_from_identity(const Settings& identity) {
  Row row{{&find_source(identity.text("source")), identity.text("input"), identity},
          parse_measured_kinds("kind", identity.text("kind")).front()};
  row.command = identity.text("command", "run");
  auto& parameters = row.request.parameters.values;
  for (const char* name : {"source", "input", "kind", "command"}) {
    parameters.erase(name);
  }
  for (const Option& option : row_options()) {
    if (const auto entry = parameters.extract(option.name)) {
      row.options.set(option.name, entry.mapped());
    }
  }
  return row;
}

std::string Row::label() const {
  std::string text = request.workload();
  if (request.source->argument == "FILE" && request.source->name != file_source_name) {
    text += " " + request.argument;
  }
  for (const auto& [name, value] : request.parameters.values) {
    if (!is_default(*request.source, name, value)) {
      text += " " + dashed(name) + (value == "true" ? "" : " " + value);
    }
  }
  for (const char* name : {"reorder", "reorder-as", "threads"}) {
    text += options.given.has(name) ? " " + dashed(name) + " " + options.given.text(name) : "";
  }
  return fmt::format("{} --kind {}", text, kind.name());
}

std::vector<std::string> Row::input_files() const {
  std::vector<std::string> paths{request.argument_path, request.order_path};
  std::erase(paths, "");
  return paths;
}

bool Row::is_tiny() const {
  constexpr off_t tiny_file = 4096;
  if (struct stat status{};
      ::stat(request.argument_path.c_str(), &status) == 0 && status.st_size > tiny_file) {
    return false;
  }
  const std::vector<Parameter>& parameters = request.source->parameters;
  return options.reorder == Reorder::none &&
         std::all_of(parameters.begin(), parameters.end(), [&](const Parameter& parameter) {
           return parameter.type != Parameter::Type::number ||
                  request.parameters.integer(parameter.name) <= parameter.tiny;
         });
}

const std::vector<Option>& row_options() {
  static const std::vector<Option> options = with_build_options(
      {{"kind", "LIST",
        "of bdd, cbdd, zdd, czdd, bdd-ce, cbdd-ce, all, or the sizes of tbdd, esrbdd, rexbdd, "
        "successors (default: the first four)"},
       {"no-count", "", "leave the number of solutions empty"},
       {"repeat", "N", "measure N times; give the median time, the least and the most"},
       {"stats", "", "also show where time and memory went"}});
  return options;
}

std::vector<std::string> expand_row_option(const std::string& name, const std::string& text) {
  std::vector<std::string> values;
  const auto add = [&](const std::string& value) {
    if (std::find(values.begin(), values.end(), value) == values.end()) {
      values.push_back(value);
    }
  };
  if (name == "kind") {
    for (const MeasuredKind& kind : parse_measured_kinds(name, text)) {
      add(kind.name());
    }
  } else if (name == "reorder-as") {
    for (const Kind kind : parse_kinds(name, text)) {
      add(std::string(to_string(kind)));
    }
  } else if (name == "threads") {
    for (const std::uint64_t threads : parse_integers(name, text, 1, max_threads)) {
      add(std::to_string(threads));
    }
  } else if (name == "reorder") {
    for (const std::string& item : parse_list(name, text)) {
      add(parse_choice(name, item, {"none", "sift", "auto"}));
    }
  } else if (name == "repeat") {
    RowOptions options;
    options.set(name, text);
    add(std::to_string(*options.repeat));
  } else if (name == "no-count" || name == "stats") {
    add(parse_choice(name, text, {"false", "true"}));
  } else {
    RowOptions().set(name, text);
    add(text);
  }
  return values;
}

std::vector<Row> expand_rows(const std::vector<std::string>& words, const Settings& settings,
                             const std::string& folder) {
  const std::vector<Request> requests = expand_requests(words, settings, folder);
  const auto kinds = parse_measured_kinds("kind", settings.text("kind", "bdd,cbdd,zdd,czdd"));
  const std::vector<RowOptions> combinations = option_combinations(settings);
  if (requests.size() * combinations.size() * kinds.size() > max_rows) {
    throw InputError(fmt::format("the lists give more than {} rows", max_rows));
  }
  if (settings.has("save-order") && requests.size() > 1) {
    throw InputError("--save-order writes one order; give each parameter one value");
  }
  std::vector<Row> rows;
  for (const Request& request : requests) {
    for (const RowOptions& options : combinations) {
      for (const MeasuredKind& kind : kinds) {
        rows.push_back({request, kind, options});
        check_engine(rows.back());
      }
    }
  }
  return rows;
}

}  // namespace chaindd::harness
