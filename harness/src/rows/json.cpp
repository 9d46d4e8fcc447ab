#include "rows/json.hpp"

#include <nlohmann/json.hpp>

namespace chaindd::harness {
namespace {

using Json = nlohmann::json;

std::string json_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Settings settings_at(const Json& json, const char* key) {
  return {json.at(key).get<decltype(Settings::values)>()};
}

}  // namespace

std::string json_object(const Columns& columns, const std::vector<std::string>& cells) {
  // Joined here to keep the order of the columns and the digits of the numbers.
  std::string text = "{";
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::string value = columns[i].is_number() ? cells[i] : json_text(cells[i]);
    text += (i == 0 ? "" : ", ") + json_text(columns[i].name) + ": ";
    text += cells[i].empty() || value == "-inf" ? "null" : value;
  }
  return text + '}';
}

std::string to_json(const Table& table) {
  std::string text;
  for (const auto& row : table.rows) {
    text += (text.empty() ? "\n  " : ",\n  ") + json_object(table.columns, row);
  }
  return "[" + text + "\n]\n";
}

std::string to_json(const Record& record) {
  const Json json{{"row", record.row.values},
                  {"status", to_string(record.result.status)},
                  {"message", record.result.message},
                  {"cells", record.result.cells.stored.values},
                  {"checksums", record.checksums.values},
                  {"origin", record.origin.values}};
  return json_text(json, 1) + '\n';
}

std::optional<Record> parse_record(const std::string& text) {
  try {
    const Json json = Json::parse(text);
    const std::optional<Status> status = parse_status(json.at("status").get<std::string>());
    if (!status) {
      return std::nullopt;
    }
    return Record{settings_at(json, "row"),
                  {*status, json.at("message").get<std::string>(), {settings_at(json, "cells")}},
                  settings_at(json, "checksums"),
                  settings_at(json, "origin")};
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

std::string to_json(const std::vector<Row>& rows) {
  Json json = Json::array();
  for (const Row& row : rows) {
    json.push_back({{"row", row.identity().values},
                    {"input", row.request.argument_path},
                    {"order", row.request.order_path}});
  }
  return json_text(json) + '\n';
}

std::optional<std::vector<Row>> parse_rows(const std::string& text) {
  try {
    std::vector<Row> rows;
    for (const Json& json : Json::parse(text)) {
      rows.push_back(row_from_identity(settings_at(json, "row")));
      json.at("input").get_to(rows.back().request.argument_path);
      json.at("order").get_to(rows.back().request.order_path);
    }
    return rows;
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

}  // namespace chaindd::harness
