#include "explore/query.hpp"

#include <nlohmann/json.hpp>

#include "support/io.hpp"

namespace chaindd::harness {
namespace {

template <class Value>
std::optional<Value> field_if_given(const nlohmann::json& object, const char* name) {
  const bool is_given = object.contains(name) && !object[name].is_null();
  return is_given ? std::optional(object[name].get<Value>()) : std::nullopt;
}

}  // namespace

Query parse_query(const std::string& json) {
  try {
    const nlohmann::json query = nlohmann::json::parse(json);
    return {query.value("job", "frame"),
            {field_if_given<std::string>(query, "formula"), query.value("variables", ""),
             field_if_given<std::size_t>(query, "position")},
            query.value("order", std::vector<Variable>()),
            field_if_given<std::size_t>(query, "sift"),
            {query.value("output", std::size_t{0}), query.value("level", Level{0}),
             query.value("ones", Set()), query.value("solves", true), query.value("walks", false)},
            {query.value("f", ""), query.value("g", "")}};
  } catch (const nlohmann::json::exception& error) {
    throw InputError(std::string("this is not a query: ") + error.what());
  }
}

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::optional<std::string> error_in(const std::string& answer) {
  return answer.starts_with("{\"error\":")
             ? field_if_given<std::string>(nlohmann::json::parse(answer), "error")
             : std::nullopt;
}

}  // namespace chaindd::harness
