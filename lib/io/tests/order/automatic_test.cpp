#include <fmt/format.h>

#include <algorithm>

#include "../formats/truth.hpp"
#include "order/arrangement.hpp"

namespace chaindd::io::test {
namespace {

std::size_t nodes_of(const Workload& workload) {
  return node_count(build(workload, Kind::cbdd_ce, {.memory_limit = 1U << 28U}).outputs);
}

/// A ladder of implications whose rungs are numbered far apart.
std::string scattered_ladder(int length) {
  std::string text = fmt::format("p cnf {} {}\n", length, 2 * (length - 2));
  const auto variable = [&](int place) { return place * 37 % length + 1; };
  for (int place = 2; place < length; ++place) {
    text += fmt::format("-{0} {1} {2} 0\n{0} -{1} -{2} 0\n", variable(place), variable(place - 1),
                        variable(place - 2));
  }
  return text;
}

TEST(AutomaticOrder, LaysAShuffledPathOutStraight) {
  constexpr Index length = 1000;
  Lists nets;
  for (Index place = 1; place < length; ++place) {
    nets.add(std::vector{place * 37 % length, (place - 1) * 37 % length});
  }
  Random random;
  const std::vector<Index> line = arrange(nets, length, 75, random);
  ASSERT_TRUE(std::ranges::is_permutation(line, indices(length)));
  const std::vector<Index> places = positions_in(line);
  for (Index cut = 1; cut < length; ++cut) {
    const auto crosses = [&](Index net) {
      return (places[nets[net][0]] < cut) != (places[nets[net][1]] < cut);
    };
    EXPECT_LE(std::ranges::count_if(indices(nets.size()), crosses), 5);
  }
}

TEST(AutomaticOrder, KeepsALocalFormulaLinear) {
  EXPECT_LT(nodes_of(parsed(scattered_ladder(500), {.format = Format::cnf})), 10 * 500);
}

TEST(AutomaticOrder, InterleavesAnAdderWithoutTheHelpOfNames) {
  constexpr int bits = 40;
  const auto input = [](int number) { return fmt::format("v{}x", number); };
  Options options{.format = Format::expr};
  std::string text;
  std::string carry = "0";
  for (int bit = 0; bit < bits; ++bit) {
    text += fmt::format("s{} = {} ^ {} ^ ({})\n", bit, input(bit), input(bits + bit), carry);
    carry = fmt::format("{0} & {1} | ({0} ^ {1}) & ({2})", input(bit), input(bits + bit), carry);
  }
  for (int number = 0; number < 2 * bits; ++number) {
    options.variables.push_back(input(number));
  }
  EXPECT_LE(nodes_of(parsed(text, options)), 6 * bits);
}

TEST(AutomaticOrder, PairsTheInputsOfAPla) {
  constexpr int pairs = 30;
  std::string text = fmt::format(".i {}\n.o 1\n", 2 * pairs);
  for (int pair = 0; pair < pairs; ++pair) {
    std::string cube(2 * pairs, '-');
    cube[pair] = cube[pairs + pair] = '1';
    text += cube + " 1\n";
  }
  EXPECT_LE(nodes_of(parsed(text, {.format = Format::pla})), 2 * pairs + 1);
}

TEST(AutomaticOrder, ReportsProgressAndObeysLimitsWithoutChanging) {
  const std::string text = scattered_ladder(100);
  Strings stages;
  const auto progress = [&](const Progress& now) { stages.emplace_back(now.stage); };
  EXPECT_EQ(
      parsed(text,
             {.format = Format::cnf, .threads = 2, .memory_limit = 1U << 30U, .progress = progress})
          .order,
      parsed(text, {.format = Format::cnf}).order);
  EXPECT_THAT(stages, testing::Contains("ordering"));
  EXPECT_THROW(parsed(text, {.format = Format::cnf, .memory_limit = 1}), MemoryLimitError);
  EXPECT_THROW(parsed(text, {.format = Format::cnf, .time_limit = std::chrono::seconds(0)}),
               TimeLimitError);
}

}  // namespace
}  // namespace chaindd::io::test
