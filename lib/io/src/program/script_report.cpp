#include "program/script_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chaindd/enumerate.hpp>
#include <set>

namespace chaindd::io {
namespace {

std::string first_solution(const Function& f) {
  if (f.is_zero()) {
    return "none";
  }
  std::vector<std::string> names;
  auto all = solutions(f);
  const Set ones = *all.begin();
  for (const Variable variable : ones) {
    names.push_back(f.manager().name(variable));
  }
  return fmt::format("{{{}}}", fmt::join(names, ", "));
}

}  // namespace

std::string script_report(Opcode opcode, const std::vector<Function>& functions) {
  if (opcode == Opcode::report_size) {
    return fmt::format("info: {} nodes", functions.empty() ? 0 : node_count(functions));
  }
  if (opcode == Opcode::report_equal) {
    return functions.front() == functions.back() ? "equal: yes" : "equal: no";
  }
  std::set<Variable> support;
  const bool is_over_support = opcode == Opcode::report_support_count;
  for (std::size_t i = 0; is_over_support && i < functions.size(); ++i) {
    std::ranges::copy(functions[i].support(), std::inserter(support, support.end()));
  }
  std::string text = opcode == Opcode::report_solution ? "satisfy:" : "count:";
  for (const Function& f : functions) {
    const std::size_t unused = is_over_support ? f.manager().variable_count() - support.size() : 0;
    text += ' ';
    text += opcode == Opcode::report_solution ? first_solution(f)
                                              : mpz_class(f.count() >> unused).get_str();
  }
  return text;
}

}  // namespace chaindd::io
