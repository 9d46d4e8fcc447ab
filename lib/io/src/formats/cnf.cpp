#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "cnf/conjunction.hpp"
#include "cnf/question_reader.hpp"
#include "cnf/variable_names.hpp"
#include "formats/readers.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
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
    workload.variable_count = formula_.variable_count = variables_.value_or(0);
    auto commented = names_.find(workload.variable_count, lines_.name(), options_.notes);
    workload.variable_names = std::move(commented.names);
    if (const auto* const rule = std::get_if<Order>(&options_.order);
        commented.unsorted_line != 0 && rule != nullptr && *rule == Order::plain) {
      options_.notes(
          fmt::format("{}:{}: the comments name the variables in another order than their numbers; "
                      "--order comments takes it",
                      lines_.name(), commented.unsorted_line));
    }
    workload.output_names = {"f"};
    if (options_.counting) {
      workload.question = asked_.question(workload.variable_count, lines_.name(), options_.notes);
      formula_.hidden = workload.question.hidden;
      if (options_.total_only) {
        formula_ = without_definitions(formula_, workload.question);
      }
    } else {
      asked_.note_ignored(lines_.name(), options_.notes);
    }
    const Simplified simplified = simplify(std::exchange(formula_, {}));
    choose_order(workload, {.formula = &simplified, .commented = std::move(commented.order)},
                 options_);
    workload.recipe = conjunction_of(whole_of(simplified), order_of(workload));
    return workload;
  }

 private:
  void read_line(std::string_view rest) {
    for (auto token = take_token(rest); !token.empty(); token = take_token(rest)) {
      if (const auto number = to_integer(token); number && variables_) {
        read_literal(*number);
        continue;
      }
      const std::string_view whole(token.data(), token.size() + rest.size());
      if (asked_.take(whole, lines_.number())) {
        return;
      }
      if (token.starts_with('c') || token.starts_with('C')) {
        return token.size() == 1 ? names_.read(rest, lines_) : void();
      }
      if (is_keyword(token, "p")) {
        return read_header(rest);
      }
      if (!variables_ || is_open_ || (token[0] != 'x' && token[0] != 'X') ||
          (token.size() > 1 && !to_integer(token.substr(1)))) {
        refuse(token);
      }
      is_open_ = is_parity_ = true;
      rest = whole.substr(1);
    }
  }

  [[noreturn]] void refuse(std::string_view token) const {
    if (variables_ && (token == "a" || token == "e")) {
      lines_.fail("this is QDIMACS, whose quantifiers are not read; 'c p show' hides variables");
    }
    lines_.fail(fmt::format("expected {}, not {}",
                            variables_ ? "a literal" : "the header 'p cnf VARIABLES CLAUSES'",
                            cited(token)));
  }

  void read_header(std::string_view rest) {
    // The Model Counting Competition of 2020 had "pcnf", and "wcnf" with lines of weights.
    const std::string format = lower_case(take_token(rest));
    const bool is_max_sat = format == "wcnf" && lines_.rest().find("\nw ") == std::string::npos &&
                            !lines_.rest().starts_with("w ");
    if (variables_ || (format != "cnf" && format != "pcnf" && format != "wcnf") || is_max_sat) {
      lines_.fail(fmt::format("expected one header 'p cnf VARIABLES CLAUSES', not {}{}",
                              cited(lines_.line()),
                              is_max_sat ? ": MaxSAT's weighted clauses are not read" : ""));
    }
    variables_ = lines_.natural(take_token(rest), "the number of variables", limits::variables);
    declared_clauses_ = lines_.natural(take_token(rest), "the number of clauses", limits::gates);
    // Model counters add further numbers, which are not literals.
    if (!rest.empty() && format != "pcnf") {
      options_.notes(lines_.located(fmt::format("{} is ignored", cited(trimmed(rest)))));
    }
  }

  void read_literal(std::int64_t literal) {
    is_open_ = literal != 0;
    if (literal == 0) {
      lines_.check_limit(formula_.size() + 1, limits::gates, "clauses");
      lines_.check_limit(literals_ += clause_.size(), limits::wires, "literals");
      (std::exchange(is_parity_, false) ? formula_.parities : formula_.clauses).add(clause_);
      clause_.clear();
    } else if (std::cmp_greater(std::abs(literal), *variables_)) {
      lines_.fail(
          fmt::format("literal {} is past the header's {} variables", literal, *variables_));
    } else {
      clause_.push_back(lit_of(static_cast<Variable>(std::abs(literal) - 1), literal < 0));
    }
  }

  void check_complete() {
    if (!variables_) {
      lines_.fail("the header 'p cnf VARIABLES CLAUSES' is missing");
    }
    if (is_open_ && formula_.size() + 1 != declared_clauses_) {
      lines_.fail("the last clause does not end in 0: is the file cut short?");
    }
    if (is_open_) {
      options_.notes(lines_.located("warning: the last clause does not end in 0"));
      read_literal(0);
    }
    // Writers differ on whether the header counts XOR clauses.
    if (formula_.size() != declared_clauses_ && formula_.clauses.size() != declared_clauses_) {
      options_.notes(
          lines_.located(fmt::format("warning: the header says {} clauses, but there are {}",
                                     declared_clauses_, formula_.size())));
    }
    // SATLIB's files end in a line with "%" and one with "0".
    if (const std::string_view rest = trimmed(lines_.rest()); !rest.empty() && rest != "0") {
      options_.notes(lines_.located("warning: what follows '%' is ignored"));
    }
  }

  Lines lines_;
  const Options& options_;
  std::optional<std::size_t> variables_;
  std::size_t declared_clauses_ = 0;
  std::size_t literals_ = 0;
  CommentedNames names_;
  QuestionLines asked_;
  Constraints formula_;
  std::vector<Lit> clause_;
  bool is_open_ = false;
  bool is_parity_ = false;
};

}  // namespace

Workload read_cnf(const Text& text, const Options& options) {
  return CnfReader(text, options).read();
}

}  // namespace chaindd::io
