// The limit of queries, and how the manager's memory behaves when the system's is short.
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>

#include "base/pages.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

CHAINDD_SUITE_OF_KINDS(QueryMemory);

TEST_P(QueryMemory, BoundsEveryQueryAndLeavesTheManagerUsable) {
  Manager dd = manager(28);
  const Function f = equal_halves(dd, 14);
  const std::vector<double> halves(28, 0.5);
  const std::vector<std::function<void()>> queries{[&] { static_cast<void>(Diagram(f)); },
                                                   [&] { static_cast<void>(f.count()); },
                                                   [&] { static_cast<void>(Ranking(f)); },
                                                   [&] { solutions(f); },
                                                   [&] { probability(f, halves); },
                                                   [&] { lightest(f, halves); },
                                                   [&] { count_by_size(f); },
                                                   [&] { count_per_variable(f); },
                                                   [&] { of_size(f, 4); },
                                                   [&] { to_sets(f); }};
  for (const auto& query : queries) {
    dd.set_query_memory_limit(100'000);
    EXPECT_THROW(query(), MemoryLimitError);
    dd.set_query_memory_limit(100'000'000);
    EXPECT_NO_THROW(query());
  }
}

TEST_P(QueryMemory, CountsTheNumbersThatARankingKeeps) {
  constexpr Variable count = 20'000;
  Manager dd = manager(count);
  Builder builder(Kind::bdd, count);
  Edge edge = builder.leaf(true);
  for (Level level = count; level-- > 0;) {  // Its counts have about as many bits as levels.
    edge = builder.node(level, edge, builder.leaf(level % 2 == 0));
  }
  const Function f = dd.import(builder.finish({edge})).front();
  dd.set_query_memory_limit(8'000'000);
  EXPECT_GT(f.count(), 0);
  EXPECT_THROW(Ranking{f}, MemoryLimitError);
}

std::size_t address_space() {
  std::size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  return pages * static_cast<std::size_t>(getpagesize());
}

class AddressSpaceDeathTest : public testing::Test {
 protected:
  static constexpr std::size_t megabyte = 1U << 20U;

  void SetUp() override {
    if (thinning != 1) {
      GTEST_SKIP() << "sanitizers take address space of their own";
    }
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    budget.set_limit(256 * megabyte);
  }

  void grow_to_the_limit() {
    const rlim_t room = address_space() + 270 * megabyte;
    const rlimit limit{room, room};
    setrlimit(RLIMIT_AS, &limit);
    try {
      while (true) {
        pages.grow_amortised(pages.bytes() + megabyte);
      }
    } catch (const MemoryLimitError&) {
      _exit(pages.bytes() > 250 * megabyte ? 0 : 1);
    }
  }

  void grow_without_mremap() {
    std::array<sock_filter, 4> refuse_mremap{
        {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
         BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mremap, 0, 1),
         BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOMEM),
         BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)}};
    const sock_fprog program{refuse_mremap.size(), refuse_mremap.data()};
    pages.grow(4 * megabyte);
    prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0);
    prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program);
    const std::size_t before = address_space();
    try {
      pages.grow(100 * megabyte);
    } catch (const std::bad_alloc&) {
      _exit(address_space() < before + megabyte ? 0 : 1);
    }
  }

  std::int64_t never_fail = -1;
  internal::Budget budget{internal::Budget::operation, never_fail};
  internal::Pages pages{budget};
};

TEST_F(AddressSpaceDeathTest, NeedsLittleMoreThanTheLimit) {
  EXPECT_EXIT(grow_to_the_limit(), testing::ExitedWithCode(0), "");
}

TEST_F(AddressSpaceDeathTest, IsGivenBackWhenRemappingFails) {
  EXPECT_EXIT(grow_without_mremap(), testing::ExitedWithCode(0), "");
}

}  // namespace
}  // namespace chaindd::test
