#include "writers/written_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "order/choose_order.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

std::string legal_name(const std::string& wish, const NameRules& rules) {
  const auto among = [](char c, std::string_view set) { return set.find(c) != SIZE_MAX; };
  std::string name = with_plain_spaces({"", wish.empty() ? "_" : wish}).content;
  std::ranges::replace_if(
      name, [&](char c) { return static_cast<unsigned char>(c) <= ' ' || among(c, rules.nowhere); },
      '_');
  return (among(name.front(), rules.not_first) ? "_" : "") + name +
         (among(name.back(), rules.not_last) ? "_" : "");
}

}  // namespace

WrittenNames written_names(const Workload& workload, const NameRules& rules,
                           const std::vector<std::optional<Variable>>& plain_variables,
                           const Notes& notes) {
  DistinctNames distinct;
  distinct.claim_all(rules.reserved);
  const std::vector<std::string> wishes = variable_names_of(workload);
  WrittenNames names{wishes};
  for (std::string& name : names.variables) {
    name = legal_name(name, rules);
  }
  names.variables = distinct.claim_all(std::move(names.variables));
  std::vector<bool> is_output(wishes.size());
  for (std::size_t i = 0; i < plain_variables.size(); ++i) {
    const std::optional<Variable> variable = plain_variables[i];
    if (variable && wishes[*variable] == workload.output_names[i] && !is_output[*variable]) {
      is_output[*variable] = true;
      names.outputs.push_back(names.variables[*variable]);
    } else {
      names.outputs.push_back(distinct.claim(legal_name(workload.output_names[i], rules)));
    }
  }
  names.prefix = distinct.free_prefix("n");

  const auto report = [&](const auto& given, const auto& written, std::string_view what) {
    for (std::size_t i = 0; i < given.size(); ++i) {
      constexpr std::size_t longest = 482;  // CUDD cannot skip a much longer line.
      names.comments += OriginalNames::comment(written[i], given[i], longest);
    }
    if (const auto [from, to] = std::ranges::mismatch(given, written); from != given.end()) {
      notes(
          fmt::format("the format cannot hold every {} name: {} is written as {}, with a comment "
                      "for chaindd to restore it",
                      what, cited(*from), cited(*to)));
    }
  };
  report(wishes, names.variables, "variable");
  report(workload.output_names, names.outputs, "output");
  return names;
}

std::vector<std::optional<Variable>> plain_variables_of(const Diagram& diagram) {
  std::vector<std::optional<Variable>> variables;
  for (const Edge root : diagram.roots()) {
    variables.emplace_back();
    if (!root.is_leaf()) {
      const Node& node = diagram.nodes()[root.index()];
      if (node.lo.is_leaf() && node.hi.is_leaf() &&
          node.hi.is_complemented() == root.is_complemented()) {
        variables.back() = diagram.variable_at(node.top);
      }
    }
  }
  return variables;
}

}  // namespace chaindd::io
