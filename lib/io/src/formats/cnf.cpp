#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "formats/readers.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

class CnfReader {
 public:
  CnfReader(const Text& text, const Options& options) : lines_(text), options_(options) {}

  Workload read() && {
    while (lines_.next() && !lines_.line().starts_with('%')) {
      read_line(lines_.line());
    }
    check_complete();
    Workload workload;
    workload.variable_count = *variables_;
    workload.variable_names = names();
    workload.output_names = {"f"};
    graph_.outputs = {formula_};
    compile(graph_, workload, options_);
    return workload;
  }

 private:
  void read_line(std::string_view rest) {
    for (auto token = take_token(rest); !token.empty(); token = take_token(rest)) {
      if (const auto number = to_integer(token); number && variables_) {
        read_literal(*number);
      } else if (token.starts_with('c') || token.starts_with('C')) {
        return read_comment(token, rest);
      } else if (is_keyword(token, "p")) {
        return read_header(rest);
      } else {
        lines_.fail(fmt::format("expected {}, not {}",
                                variables_ ? "a literal" : "the header 'p cnf VARIABLES CLAUSES'",
                                cited(token)));
      }
    }
  }

  void read_header(std::string_view rest) {
    if (variables_ || !is_keyword(take_token(rest), "cnf")) {
      lines_.fail(fmt::format("expected one header 'p cnf VARIABLES CLAUSES', not {}",
                              cited(lines_.line())));
    }
    variables_ = lines_.natural(take_token(rest), "the number of variables", limits::variables);
    declared_clauses_ = lines_.natural(take_token(rest), "the number of clauses", limits::gates);
    // Model counters add further numbers, which are not literals.
    if (!rest.empty()) {
      options_.notes(lines_.located(fmt::format("{} is ignored", cited(trimmed(rest)))));
    }
  }

  void read_literal(std::int64_t literal) {
    is_clause_open_ = literal != 0;
    if (literal == 0) {
      lines_.check_limit(++clauses_, limits::gates, "clauses");
      formula_ = graph_.conjoin(formula_, std::exchange(clause_, LogicGraph::constant(false)));
    } else if (std::cmp_greater(std::abs(literal), *variables_)) {
      lines_.fail(
          fmt::format("literal {} is past the header's {} variables", literal, *variables_));
    } else {
      const Wire variable = graph_.variable(static_cast<Variable>(std::abs(literal) - 1));
      clause_ = graph_.disjoin(clause_, variable.negated_if(literal < 0));
    }
  }

  /// Feature models name their variables in comments such as "c 12 Wifi".
  void read_comment(std::string_view mark, std::string_view rest) {
    const std::int64_t number = to_integer(take_token(rest)).value_or(0);
    const std::string_view name = take_token(rest);
    if (mark.size() == 1 && number > 0 && !name.empty() && !to_integer(name) && rest.empty()) {
      named_.emplace_back(number, name);
    }
  }

  /// The comments' names if every variable has one, and else the numbers.
  std::vector<std::string> names() {
    std::vector<std::string> names;
    std::sort(named_.begin(), named_.end());
    for (const auto& [number, name] : named_) {
      if (number == std::ssize(names) + 1) {
        names.emplace_back(name);
      }
    }
    return names.size() == *variables_ && named_.size() == names.size()
               ? DistinctNames().claim_all(std::move(names))
               : numbered_names("", *variables_, 1);
  }

  void check_complete() {
    if (!variables_) {
      lines_.fail("the header 'p cnf VARIABLES CLAUSES' is missing");
    }
    if (is_clause_open_ && clauses_ + 1 != declared_clauses_) {
      lines_.fail("the last clause does not end in 0: is the file cut short?");
    }
    if (is_clause_open_) {
      options_.notes(lines_.located("warning: the last clause does not end in 0"));
      read_literal(0);
    }
    if (clauses_ != declared_clauses_) {
      options_.notes(lines_.located(fmt::format(
          "warning: the header says {} clauses, but there are {}", declared_clauses_, clauses_)));
    }
  }

  Lines lines_;
  const Options& options_;
  std::optional<std::size_t> variables_;
  std::size_t declared_clauses_ = 0;
  std::size_t clauses_ = 0;
  std::vector<std::pair<std::int64_t, std::string_view>> named_;
  LogicGraph graph_;
  Wire formula_ = LogicGraph::constant(true);
  Wire clause_ = LogicGraph::constant(false);
  bool is_clause_open_ = false;
};

}  // namespace

Workload read_cnf(const Text& text, const Options& options) {
  return CnfReader(text, options).read();
}

}  // namespace chaindd::io
