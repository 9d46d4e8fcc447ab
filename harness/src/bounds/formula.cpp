#include "bounds/formula.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace chaindd::harness {
namespace {

constexpr std::size_t max_cubes = 8;

// Remainders rather than distributions, whose values differ between standard libraries.
void paint_run(std::string& cube, std::mt19937_64& source) {
  const std::size_t start = source() % cube.size();
  const std::size_t length = source() % 2 == 0 ? 1 : 1 + source() % (cube.size() - start);
  cube.replace(start, length, length, "01-"[source() % 3]);
}

std::string expression_arguments(const std::string& expression, std::size_t variables) {
  std::string text = "expr '" + expression + "' --variables x1";
  for (std::size_t i = 2; i <= variables; ++i) {
    text += fmt::format(",x{}", i);
  }
  return text;
}

std::string conjunction_of(const std::string& cube) {
  std::vector<std::string> literals;
  for (std::size_t i = 0; i < cube.size(); ++i) {
    if (cube[i] != '-') {
      literals.push_back(fmt::format("{}x{}", cube[i] == '0' ? "!" : "", i + 1));
    }
  }
  return literals.empty() ? "1" : fmt::to_string(fmt::join(literals, "&"));
}

}  // namespace

Formula Formula::random(std::size_t variables, std::mt19937_64& source) {
  Formula formula;
  formula.exclusive_ = source() % 2 == 0;
  formula.negated_ = source() % 4 == 0;
  const char background = "0-"[source() % 2];
  formula.cubes_.assign(1 + source() % max_cubes, std::string(variables, background));
  for (std::string& cube : formula.cubes_) {
    for (auto runs = source() % 6; runs > 0; --runs) {
      paint_run(cube, source);
    }
  }
  return formula;
}

Formula Formula::varied(std::mt19937_64& source) const {
  Formula next = *this;
  const std::size_t index = source() % cubes_.size();
  const auto change = source() % 10;
  if (change == 0 && cubes_.size() > 1) {
    next.cubes_.erase(next.cubes_.begin() + static_cast<std::ptrdiff_t>(index));
  } else if (change == 1) {
    bool& flag = source() % 2 == 0 ? next.exclusive_ : next.negated_;
    flag = !flag;
  } else {
    if (change == 2 && cubes_.size() < max_cubes) {
      next.cubes_.push_back(cubes_[index]);
    }
    paint_run(next.cubes_[index], source);
  }
  return next;
}

Function Formula::build(const Manager& manager) const {
  Function f = manager.zero();
  for (const std::string& cube : cubes_) {
    Cube literals;
    for (Variable v = 0; v < cube.size(); ++v) {
      if (cube[v] != '-') {
        literals.push_back({v, cube[v] == '1'});
      }
    }
    f = exclusive_ ? f ^ manager.cube(literals) : f | manager.cube(literals);
  }
  return negated_ ? ~f : f;
}

std::string Formula::arguments() const {
  std::vector<std::string> terms(cubes_.size());
  std::ranges::transform(cubes_, terms.begin(), conjunction_of);
  const std::string sum = fmt::to_string(fmt::join(terms, exclusive_ ? " ^ " : " | "));
  return expression_arguments(negated_ ? "!(" + sum + ")" : sum, cubes_.front().size());
}

std::string truth_table_arguments(std::uint32_t table, std::size_t variables) {
  if (table == 0) {
    return expression_arguments("0", variables);
  }
  std::vector<std::string> members;
  for (std::uint32_t member = 0; (table >> member) != 0; ++member) {
    if (((table >> member) & 1U) != 0) {
      members.push_back(fmt::format("{:0{}b}", member, variables));
    }
  }
  return fmt::format("set {}", fmt::join(members, ","));
}

}  // namespace chaindd::harness
