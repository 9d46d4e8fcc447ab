#include "support/fixtures.hpp"

#include <algorithm>
#include <array>

#include "api/tuning.hpp"

namespace chaindd::test {
namespace {

std::string identifier(Kind kind) {
  std::string name(to_string(kind));
  std::ranges::replace(name, '-', '_');
  return name;
}

}  // namespace

void force(Manager& manager, Path path) {
  internal::Tuning& tuning = internal::tuning(manager);
  if (path == Path::level_by_level || path == Path::threads) {
    tuning.depth_first_budget = 0;
  }
  if (path == Path::threads) {
    manager.set_threads(3);
    tuning.parallel_threshold = 1;
  }
  tuning.collect_always = path == Path::collecting;
}

Manager make_manager(Kind kind, const Order& order, Path path) {
  Manager manager(kind, order.size());
  if (!std::ranges::is_sorted(order)) {
    manager.set_order(order);
  }
  force(manager, path);
  return manager;
}

std::string kind_name(const testing::TestParamInfo<Kind>& info) { return identifier(info.param); }

std::string path_name(const testing::TestParamInfo<std::tuple<Kind, Path>>& info) {
  constexpr std::array names{"_Usual", "_LevelByLevel", "_Threads", "_Collecting"};
  return identifier(std::get<Kind>(info.param)) +
         names.at(static_cast<std::size_t>(std::get<Path>(info.param)));
}

testing::AssertionResult is_refused(const std::function<void()>& call, std::string_view words) {
  try {
    call();
  } catch (const UsageError& error) {
    if (std::string_view(error.what()).find(words) != std::string_view::npos) {
      return testing::AssertionSuccess();
    }
    return testing::AssertionFailure() << "the message is: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

void for_random_functions(
    Kind kind, const std::function<void(const Function&, const Table&, Random&)>& check) {
  for (unsigned seed = 0; seed < 160 / thinning && !testing::Test::HasFailure(); ++seed) {
    Random random(seed);
    const unsigned variables = 1 + random.below(10);
    const Order order = seed % 2 == 0 ? natural_order(variables) : random.shuffled_order(variables);
    const Table table = random.table(order);
    SCOPED_TRACE(testing::Message() << table << " in order " << testing::PrintToString(order));
    check(build(make_manager(kind, order), table), table, random);
  }
}

std::vector<Set> ascending_members(const Table& table, const Order& order) {
  std::vector<Set> members;
  for (Mask number = 0; number < table.size(); ++number) {
    Mask mask = 0;
    for (const Variable digit : set_of(number)) {
      mask |= 1U << order[order.size() - 1 - digit];
    }
    if (table[mask]) {
      members.push_back(set_of(mask));
    }
  }
  return members;
}

Function equal_halves(const Manager& manager, unsigned pairs) {
  Function equal = manager.one();
  for (Variable variable = 0; variable < pairs; ++variable) {
    equal -= manager.variable(variable) ^ manager.variable(variable + pairs);
  }
  return equal;
}

}  // namespace chaindd::test
