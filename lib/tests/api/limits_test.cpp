#include <chrono>
#include <future>
#include <thread>

#include "api/tuning.hpp"
#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

using namespace std::chrono_literals;

/// A manager with a function to keep and work that can never finish.
class Limits : public PathTest {
 protected:
  static constexpr unsigned pairs = 40;

  void blow_up() { equal_halves(dd, pairs); }

  void expect_usable() {
    EXPECT_EQ(kept.count(), power_of_two(2 * pairs - 6));
    EXPECT_EQ(equal_halves(dd, 6), kept);
  }

  Manager dd = manager_in(natural_order(2 * pairs));
  Function kept = equal_halves(dd, 6);
};

INSTANTIATE_TEST_SUITE_P(, Limits,
                         testing::Combine(testing::ValuesIn(all_kinds),
                                          testing::Values(Path::usual, Path::threads)),
                         path_name);

TEST_P(Limits, MemoryIsBoundedAndComesBack) {
  const std::size_t limit = dd.statistics().peak_total_bytes + (8 << 20);
  dd.set_memory_limit(limit);
  EXPECT_THROW(blow_up(), MemoryLimitError);
  EXPECT_LE(dd.statistics().peak_total_bytes, limit);
  expect_usable();
  EXPECT_EQ(equal_halves(dd, 10).count(), power_of_two(2 * pairs - 10));
}

TEST_P(Limits, TimeRunsOut) {
  dd.set_time_limit(10ms);
  EXPECT_THROW(blow_up(), TimeLimitError);
  EXPECT_THROW(static_cast<void>(kept.count()), TimeLimitError);
  dd.set_time_limit(std::nullopt);
  expect_usable();
}

TEST_P(Limits, AnotherThreadCancels) {
  const auto canceller = std::async(std::launch::async, [&] {
    std::this_thread::sleep_for(10ms);
    dd.cancel();
  });
  EXPECT_THROW(blow_up(), CancelledError);
  expect_usable();
}

TEST_P(Limits, CancellingStopsTheNextOperationOnly) {
  const Function other = dd.variable(3);
  dd.cancel();
  EXPECT_THROW(kept ^ other, CancelledError);
  expect_usable();
}

TEST_P(Limits, TheProgressCallbackRunsOnTheCallingThreadAndMayThrow) {
  struct Enough {};
  const std::thread::id caller = std::this_thread::get_id();
  dd.set_progress_callback([&](const Statistics& statistics) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_GT(statistics.stored_nodes, 0U);
    throw Enough();
  });
  EXPECT_THROW(blow_up(), Enough);
  dd.set_progress_callback({});
  expect_usable();
}

/// Lets the first allocation fail, then the second and so on until `operation` finishes. Each try
/// has a new manager, since an old one would need fewer. Returns how many tries failed.
unsigned fail_each_allocation(
    const std::function<Manager()>& new_manager, const std::vector<Levelized>& models,
    const std::function<Function(const std::vector<Function>&)>& operation,
    const Levelized& expected) {
  for (unsigned allowed = 0;; allowed += 1 + allowed * thinning / 16) {
    const Manager dd = new_manager();
    const std::vector<Function> operands{build(dd, models[0]), build(dd, models[1]),
                                         build(dd, models[2])};
    internal::tuning(dd).allocations_until_failure = allowed;
    Function result;
    try {
      result = operation(operands);
    } catch (const std::bad_alloc&) {
    } catch (const MemoryLimitError&) {
    }
    const bool finished = result.has_value();
    internal::tuning(dd).allocations_until_failure = -1;
    EXPECT_TRUE(is_canonical_form_of(finished ? result : operation(operands), expected)) << allowed;
    for (std::size_t index = 0; index < models.size(); ++index) {
      EXPECT_EQ(operands[index], build(dd, models[index])) << allowed;
    }
    if (finished || testing::Test::HasFailure()) {
      return allowed;
    }
  }
}

CHAINDD_SUITE_OF_PATHS(FailingAllocations);

TEST_P(FailingAllocations, LeaveHandlesRightAndTheOperationRepeatable) {
  Random random(5);
  const Order order = natural_order(8);
  const Levelized zero = levelized_zero(order);
  const std::vector<Levelized> models{random.chained_function(zero), random.chained_function(zero),
                                      random.chained_function(zero)};
  const Arguments with{2, 5, {1, 2, 6}, {{3, true}, {4, false}}, {{0, 7}, {7, 3}}, 3};
  unsigned failures = 0;
  for (std::size_t index = 0; index < calls<Function>().size(); ++index) {
    const Call<Function>& call = calls<Function>()[index];
    SCOPED_TRACE(call.name);
    failures += fail_each_allocation(
        [&] { return manager_in(order); }, models,
        [&](const std::vector<Function>& f) { return call.perform(f[0], f[1], f[2], with); },
        calls<Levelized>()[index].perform(models[0], models[1], models[2], with));
  }
  EXPECT_GT(failures, 0U);
}

TEST_P(FailingAllocations, AreSurvivedWhileTheTablesGrow) {
  constexpr unsigned pairs = 11;
  const Order order = natural_order(2 * pairs);
  const Levelized zero = levelized_zero(order);
  std::vector<Levelized> models(3, ~zero);
  for (Variable variable = 0; variable < pairs; ++variable) {
    Levelized& half = models[variable % 2];
    half = half - (zero.variable(variable) ^ zero.variable(variable + pairs));
  }
  EXPECT_GT(fail_each_allocation([&] { return manager_in(order); }, models,
                                 [](const std::vector<Function>& f) { return f[0] & f[1]; },
                                 models[0] & models[1]),
            0U);
}

}  // namespace
}  // namespace chaindd::test
