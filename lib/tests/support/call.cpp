#include "support/call.hpp"

#include <gtest/gtest.h>

namespace chaindd::test {

Arguments random_arguments(Random& random, const Order& order, unsigned most_renamed) {
  const auto any_variable = [&] { return order[random.below(order.size())]; };
  Arguments arguments{any_variable(), any_variable(), random.variables(order)};
  arguments.size = random.below(5);

  std::map<Variable, bool> values;
  const unsigned ones_in_four = random.below(3);
  for (const Variable variable : random.variables(order)) {
    const bool value = values.emplace(variable, random.below(4) < ones_in_four).first->second;
    arguments.literals.push_back({variable, value});
  }

  // A shift by a level often keeps the order, which an implementation may treat apart.
  const unsigned style = random.below(3);
  for (unsigned pairs = random.below(most_renamed + 1); pairs > 0; --pairs) {
    const std::size_t level = random.below(order.size());
    const Variable next = order[(level + 1) % order.size()];
    if (style == 0) {
      arguments.renaming[order[level]] = next;
    } else if (style == 1) {
      arguments.renaming[next] = order[level];
    } else {
      arguments.renaming[next] = any_variable();
    }
  }
  return arguments;
}

std::ostream& operator<<(std::ostream& out, const Arguments& arguments) {
  out << "variable " << arguments.variable << ", other " << arguments.other << ", size "
      << arguments.size << ", variables " << testing::PrintToString(arguments.variables)
      << ", renaming " << testing::PrintToString(arguments.renaming) << ", literals";
  for (const auto& [variable, value] : arguments.literals) {
    out << (value ? " " : " !") << variable;
  }
  return out;
}

}  // namespace chaindd::test
