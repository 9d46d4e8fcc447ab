#include "sources/source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <utility>

namespace chaindd::harness {

#define SOURCE(name) Source name##_source();
#include "sources/table.inc"
#undef SOURCE

const std::vector<Source>& sources() {
  static const std::vector<Source> table{
#define SOURCE(name) name##_source(),
#include "sources/table.inc"
#undef SOURCE
  };
  return table;
}

const std::vector<Parameter>& all_parameters() {
  static const std::vector<Parameter> parameters = [] {
    std::vector<Parameter> all;
    std::string orders;
    for (const Source& source : sources()) {
      for (const Parameter& parameter : source.parameters) {
        if (std::none_of(all.begin(), all.end(),
                         [&](const Parameter& seen) { return seen.name == parameter.name; })) {
          all.push_back(parameter);
        }
      }
      if (!source.orders.empty()) {
        orders +=
            fmt::format("; for {}, {}", source.name == file_source_name ? "circuits" : source.name,
                        fmt::join(source.orders, " or "));
      }
    }
    all.push_back(
        Parameter::text("order", "ORDER", "auto, or a file of variable names, top first" + orders));
    return all;
  }();
  return parameters;
}

std::string to_string(const Parameters::Value& value) {
  return std::visit([](const auto& held) { return fmt::to_string(held); }, value);
}

std::string Parameters::text(const std::string& name) const {
  return has(name) ? to_string(values.at(name)) : "";
}

Parameter Parameter::number(std::string name, std::string help, std::uint64_t most,
                            std::uint64_t tiny) {
  std::string value(1, static_cast<char>(std::toupper(name[0])));
  return {std::move(name), Type::number, std::move(value), std::move(help), {}, most, tiny};
}

Parameter Parameter::choice(std::string name, std::string help, std::vector<std::string> choices) {
  std::string value = fmt::to_string(fmt::join(choices, "|"));
  help += " (default: " + choices.front() + ")";
  return {std::move(name), Type::choice, std::move(value), std::move(help), std::move(choices)};
}

Parameter Parameter::flag(std::string name, std::string help) {
  return {std::move(name), Type::flag, "", std::move(help), {"false"}};
}

Parameter Parameter::text(std::string name, std::string value, std::string help) {
  return {std::move(name), Type::text, std::move(value), std::move(help)};
}

}  // namespace chaindd::harness
