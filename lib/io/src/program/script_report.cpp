#include "program/script_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <chaindd/enumerate.hpp>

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
  std::string text = opcode == Opcode::report_count ? "count:" : "satisfy:";
  for (const Function& f : functions) {
    text += ' ';
    text += opcode == Opcode::report_count ? f.count().get_str() : first_solution(f);
  }
  return text;
}

}  // namespace chaindd::io
