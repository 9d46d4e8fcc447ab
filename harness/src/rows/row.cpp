#include "rows/row.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <set>

#include "rows/statistics.hpp"
#include "sources/source_choices.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

bool is_default(const Source& source, const std::string& name, const std::string& value) {
  const auto has_this_default = [&](const Parameter& parameter) {
    return parameter.name == name && !parameter.choices.empty() && parameter.choices[0] == value;
  };
  return value == "false" || (name == "order" && value == source.default_order) ||
         std::any_of(source.parameters.begin(), source.parameters.end(), has_this_default);
}

/// A peer is left out of the rows that it cannot do, but one that the user names must have some.
void check_named_peers(const std::vector<RowOptions>& combinations, const std::vector<Row>& rows) {
  for (const RowOptions& options : combinations) {
    const Peer* peer = options.peer();
    if (peer == nullptr || !options.package->is_named ||
        std::ranges::any_of(rows, [&](const Row& row) { return row.options.peer() == peer; })) {
      continue;
    }
    std::string kinds;
    for (const Kind kind : peer->kinds) {
      kinds.append(kinds.empty() ? "" : ", ").append(chaindd::to_string(kind));
    }
    throw OptionError(
        "package", fmt::format("{} can do none of these rows: it has only {}, and no {}",
                               peer->name, kinds, peer->reorders ? "--reorder-as" : "reordering"));
  }
}

/// A parameter gets a column and a key in a sweep's records, so its name must be free in both.
void check_own_names(const Row& row) {
  std::vector<std::string> taken{"source",   "input",  "command", "commit",
                                 "workload", "status", "message", "settings"};
  for (const Option& option : RowChoices().run_options()) {
    taken.push_back(option.name);
  }
  const std::vector<std::string> columns = names_of(row.measure->columns(row) + time_columns() +
                                                    memory_columns() + Columns{field::memory_mb});
  taken.insert(taken.end(), columns.begin(), columns.end());
  for (const auto& [name, value] : row.request.parameters.values) {
    if (row.request.is_own(name) && std::ranges::count(taken, name) > 0) {
      refuse_own_name(name);
    }
  }
}

void check_engine(const Row& row) {
  if (!row.kind.successor) {
    return;
  }
  if (row.request.parameters.flag("peak") || row.options.stats) {
    refuse_successor(row.kind, row.options.stats ? "--stats" : "--peak");
  }
  if (row.options.reorders() && !row.options.reorder_as) {
    refuse_successor(row.kind, "--reorder without --reorder-as");
  }
}

}  // namespace

void refuse_own_name(const std::string& name) {
  throw OptionError(
      "set", "--set: " + cited(name) + " is the name of a column or an option; choose another");
}

Settings Row::identity() const {
  Settings all = options.given();
  for (const auto& [name, value] : request.parameters.values) {
    all.set(name, to_string(value));
  }
  all.set("source", request.source->name);
  all.set("kind", kind.name());
  if (measure->name() != "run") {
    all.set("command", measure->name());
  }
  if (!request.source->argument.empty()) {
    all.set("input", request.argument);
  }
  return all;
}

Row row_from_identity(Settings identity) {
  Request request{&find_source(identity.text("source")), identity.text("input")};
  const Measure& measure = measure_of(identity.text("command", "run"));
  RowChoices choices;
  for (const Option& option : choices.run_options()) {
    if (const auto entry = identity.values.extract(option.name)) {
      option.take(entry.mapped());
    }
  }
  for (const auto& [name, text] : identity.values) {
    if (name != "source" && name != "input" && name != "command") {
      request.parameters.values[name] =
          name == "order" ? text : parse_parameter(*request.source, name, text).front();
    }
  }
  return {request, choices.kinds_for(choices.single()).front(), choices.single(), &measure};
}

std::string Row::label() const {
  std::string text = request.workload();
  if (request.source->argument == "FILE" && !request.is_file()) {
    text += " " + request.argument;
  }
  for (const auto& [name, typed] : request.parameters.values) {
    if (const std::string value = to_string(typed); !is_default(*request.source, name, value)) {
      text += request.is_own(name) && name != "k" && name != "n"
                  ? fmt::format(" --set {}={}", name, value)
                  : " " + dashed(name) + (value == "true" ? "" : " " + value);
    }
  }
  const Settings given = options.given();
  for (const char* name : {"reorder", "reorder-as", "threads", "package"}) {
    text += given.has(name) ? " " + dashed(name) + " " + given.text(name) : "";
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
  return !options.reorders() && !(request.is_formula() && !request.own_parameters_text().empty()) &&
         std::all_of(parameters.begin(), parameters.end(), [&](const Parameter& parameter) {
           return parameter.type != Parameter::Type::number ||
                  request.parameters.number(parameter.name) <= parameter.tiny;
         });
}

std::vector<Row> expand_rows(const std::vector<Request>& requests, const RowChoices& choices,
                             const Measure& measure) {
  std::vector<Row> patterns;
  for (const RowOptions& options : choices.combinations()) {
    for (const MeasuredKind& kind : choices.kinds_for(options)) {
      patterns.push_back({{}, kind, options, &measure});
    }
  }
  check_named_peers(choices.combinations(), patterns);
  if (requests.size() * patterns.size() > max_rows) {
    throw InputError(fmt::format("the lists give more than {} rows", max_rows));
  }
  std::vector<Row> rows;
  std::set<std::string> order_paths;
  for (const Request& request : requests) {
    const std::string order_path = request.filled_in(patterns.front().options.save_order);
    if (!order_path.empty() && !order_paths.insert(order_path).second) {
      throw InputError(
          "--save-order writes one order; give each parameter one value, or name it in the path, "
          "as in {k}.order");
    }
    for (const Row& pattern : patterns) {
      rows.push_back(pattern);
      rows.back().request = request;
      rows.back().options.save_order = order_path;
      check_engine(rows.back());
    }
  }
  check_own_names(rows.back());
  return rows;
}

}  // namespace chaindd::harness
