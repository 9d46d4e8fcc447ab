#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <chaindd/chaindd.hpp>
#include <string>
#include <tuple>

#include "support/canonical.hpp"
#include "support/random.hpp"

namespace chaindd::test {

/// Sanitizers slow the models tenfold, so under them the tests draw fewer cases.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr unsigned thinning = 8;
#else
inline constexpr unsigned thinning = 1;
#endif

/// Forces one way through the engine, however small the operands.
enum class Path : std::uint8_t { usual, level_by_level, threads, collecting };

void force(Manager& manager, Path path);
Manager make_manager(Kind kind, const Order& order, Path path = Path::usual);

class KindTest : public testing::TestWithParam<Kind> {
 protected:
  static Manager manager(std::size_t variables) { return Manager(GetParam(), variables); }
  static Manager manager_in(const Order& order) { return make_manager(GetParam(), order); }
};

class PathTest : public testing::TestWithParam<std::tuple<Kind, Path>> {
 protected:
  static Manager manager_in(const Order& order) {
    return make_manager(std::get<Kind>(GetParam()), order, std::get<Path>(GetParam()));
  }
};

std::string kind_name(const testing::TestParamInfo<Kind>& info);
std::string path_name(const testing::TestParamInfo<std::tuple<Kind, Path>>& info);

/// Whether the call throws a UsageError whose message has these words.
testing::AssertionResult is_refused(const std::function<void()>& call, std::string_view words);

/// Runs the check on seeded functions of up to 10 variables, every other one in a shuffled order.
void for_random_functions(Kind kind,
                          const std::function<void(const Function&, const Table&, Random&)>& check);

/// The members as solutions() must list them.
std::vector<Set> ascending_members(const Table& table, const Order& order);

/// Has over 2^pairs nodes in any kind: variable i equals variable i + pairs.
Function equal_halves(const Manager& manager, unsigned pairs);

inline mpz_class power_of_two(unsigned exponent) { return mpz_class(1) << exponent; }

}  // namespace chaindd::test

// NOLINTBEGIN(bugprone-macro-parentheses): the argument names a type.
#define CHAINDD_SUITE_OF_KINDS(Suite) \
  using Suite = KindTest;             \
  INSTANTIATE_TEST_SUITE_P(, Suite, testing::ValuesIn(all_kinds), kind_name)

#define CHAINDD_SUITE_OF_PATHS(Suite)                                                          \
  using Suite = PathTest;                                                                      \
  INSTANTIATE_TEST_SUITE_P(, Suite,                                                            \
                           testing::Combine(testing::ValuesIn(all_kinds),                      \
                                            testing::Values(Path::usual, Path::level_by_level, \
                                                            Path::threads, Path::collecting)), \
                           path_name)
// NOLINTEND(bugprone-macro-parentheses)

#define EXPECT_REFUSED(expression, words) \
  EXPECT_TRUE(is_refused([&] { static_cast<void>(expression); }, words))
