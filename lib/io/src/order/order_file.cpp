#include "order/order_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/lines.hpp"
#include "text/name_list.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {

std::vector<Variable> read_order(const Text& text, const std::vector<std::string>& names) {
  const NameIndex variables(names);
  std::vector<Variable> order;
  std::vector<std::size_t> line_of(names.size());
  Lines lines(text);
  while (lines.next()) {
    for (const std::string_view name : variables.split(lines.line())) {
      const auto variable = variables.find(name);
      if (!variable && name.starts_with('#')) {
        break;
      }
      if (!variable) {
        lines.fail(fmt::format("the source has no variable {}", cited(name)));
      }
      if (line_of[*variable] != 0) {
        lines.fail(fmt::format("variable {} is repeated, first on line {}", cited(name),
                               line_of[*variable]));
      }
      line_of[*variable] = lines.number();
      order.push_back(*variable);
    }
  }
  if (const std::size_t absent = names.size() - order.size(); absent > 0) {
    const auto first = std::find(line_of.begin(), line_of.end(), 0) - line_of.begin();
    lines.fail(fmt::format("variable {} is missing{}", cited(names[first]),
                           absent > 1 ? fmt::format(", and {} more", absent - 1) : ""));
  }
  return order;
}

std::string order_text(const std::vector<std::string>& names) {
  std::string text;
  for (const std::string& name : names) {
    text.append(name).push_back('\n');
  }
  return text;
}

}  // namespace chaindd::io
