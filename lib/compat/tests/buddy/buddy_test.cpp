// What random calls do not reach: hooks, limits, reordering, careless programs, and the arithmetic
// that BuDDy itself gets wrong.
#include <bvec.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <vector>

namespace {

class Buddy : public testing::Test {
 protected:
  Buddy() {
    bdd_init(5000, 100);
    bdd_setvarnum(40);
    bdd_error_hook([](int code) { throw code; });
  }
  ~Buddy() override { bdd_done(); }

  /// Has over 2^pairs nodes in the order by numbers, and 3 a pair in the best.
  static bdd equal_halves(int pairs) {
    bdd f = bddtrue;
    for (int i = 0; i < pairs; ++i) {
      f &= bdd_biimp(bdd_ithvar(i), bdd_ithvar(20 + i));
    }
    return f;
  }

  static inline std::vector<int> calls;
};

TEST_F(Buddy, VectorsComputeAsIntegersDo) {
  const bvec a = bvec_var(4, 0, 2);
  const bvec b = bvec_var(4, 1, 2);
  bvec quotient;
  bvec remainder;
  bvec_div(a, b, quotient, remainder);
  for (int x = 0; x < 16; ++x) {
    for (int y = 1; y < 16; ++y) {
      const bdd point = (a == bvec(4, x)) & (b == bvec(4, y));
      const auto is = [&](const bvec& v, int value) {
        return (point & (v != bvec(4, value))) == bddfalse;
      };
      EXPECT_TRUE(is(quotient, x / y) && is(remainder, x % y) && is(a * y, x * y)) << x << ' ' << y;
      EXPECT_TRUE(is(a << b, x << y) && is(a >> b, x >> y) && is(a ^ !b, x ^ ~y)) << x << ' ' << y;
    }
  }
  EXPECT_THROW(bvec_divfixed(a, 0, quotient, remainder), int);
  for (int divisor = 1; divisor < 40; ++divisor) {
    bvec_divfixed(bvec(4, 13), divisor, quotient, remainder);
    EXPECT_EQ(std::pair(bvec_val(quotient), bvec_val(remainder)),
              std::pair(13 / divisor, 13 % divisor));
  }
}

TEST_F(Buddy, ACountOverASetIgnoresHowManyOtherVariablesThereAre) {
  bdd_setvarnum(1100);
  EXPECT_EQ(bdd_satcountset(bdd_ithvar(0) | bdd_ithvar(7), bdd_ithvar(0) & bdd_ithvar(7)), 3);
}

TEST_F(Buddy, ALimitOnNodesIsAnErrorAfterWhichAllWorks) {
  bdd_setmaxnodenum(6000);
  EXPECT_THAT([] { equal_halves(20); }, testing::Throws<int>(BDD_NODENUM));
  EXPECT_EQ(bdd_nodecount(equal_halves(5)), 93);
  for (int variable = 10; variable < 20; ++variable) {
    EXPECT_NE(equal_halves(8) ^ bdd_ithvar(variable), bddfalse);
    EXPECT_LE(bdd_getnodenum(), 6000);
  }
}

TEST_F(Buddy, HooksSeeTheTableFillAndGrow) {
  calls.clear();
  bdd_gbc_hook([](int is_before, bddGbcStat*) { calls.push_back(is_before); });
  bdd_resize_hook([](int old_size, int size) { calls.push_back(size > old_size ? 2 : -1); });
  equal_halves(14);
  const auto growth = std::ranges::find(calls, 2);
  ASSERT_NE(growth, calls.end());
  EXPECT_THAT(std::vector(growth - 2, growth), testing::ElementsAre(1, 0));
}

TEST_F(Buddy, ReorderingMovesOnlyBlocksAndAsOftenAsAsked) {
  const bdd f = equal_halves(8);
  bdd_reorder(BDD_REORDER_SIFT);
  EXPECT_EQ(bdd_nodecount(f), 765);
  bdd_intaddvarblock(18, 19, BDD_REORDER_FIXED);
  EXPECT_THROW(bdd_intaddvarblock(19, 20, BDD_REORDER_FIXED), int);
  bdd_varblockall();
  calls.clear();
  bdd_reorder_hook([](int is_before) { calls.push_back(is_before); });
  bdd_autoreorder_times(BDD_REORDER_SIFT, 1);
  EXPECT_LT(bdd_nodecount(equal_halves(17)), 10000);
  EXPECT_THAT(calls, testing::ElementsAre(1, 0));
  EXPECT_EQ(bdd_var2level(19), bdd_var2level(18) + 1);
  EXPECT_EQ(f.id(), equal_halves(8).id());
}

TEST_F(Buddy, ChildrenAndResultsWithoutAReferenceOutliveOtherWork) {
  const bdd f = equal_halves(3);
  const BDD child = bdd_low(f.id());
  const BDD careless = bdd_xor(bdd_ithvar(1).id(), bdd_ithvar(39).id());
  equal_halves(12);
  EXPECT_EQ(bdd_satcount(careless), 0x1p39);
  bdd_gbc_hook(nullptr);
  bdd_gbc();
  EXPECT_EQ(bdd_var(child), 1);
  for (int pairs = 0; pairs < 2000; ++pairs) {  // A dead number is not soon another function's.
    EXPECT_NE((bdd_ithvar(pairs % 40) & bdd_nithvar(pairs / 50)).id(), careless);
  }
  EXPECT_THAT([&] { bdd_addref(careless); }, testing::Throws<int>(BDD_ILLBDD));
}

TEST_F(Buddy, APairKeepsItsFunctions) {
  bddPair* const pair = bdd_newpair();
  const BDD image = equal_halves(3).id();
  bdd_setbddpair(pair, 1, equal_halves(3));
  bdd_gbc_hook(nullptr);
  bdd_gbc();
  EXPECT_EQ(bdd_satcount(image), 0x1p37);
}

TEST_F(Buddy, GarbageIsFreedOnceBuddyMustHaveCollectedIt) {
  for (int first = 0; first < 1000; ++first) {
    EXPECT_NE(equal_halves(9) ^ bdd_ithvar(30 + first % 10) ^ bdd_ithvar(10 + first / 10 % 10) ^
                  bdd_nithvar(first / 100),
              bddfalse);
  }
  bddStat statistics;
  bdd_stats(&statistics);
  EXPECT_LT(bdd_getnodenum(), statistics.produced / 2);
}

TEST_F(Buddy, PrintsDomainsAndLoadsWhatItSaves) {
  std::array sizes{5, 4};
  fdd_extdomain(sizes.data(), 2);
  const bdd f = fdd_ithvar(0, 3) & (fdd_ithvar(1, 0) | fdd_ithvar(1, 2));
  std::ostringstream out;
  out << fddset << f << bddset << f;
  EXPECT_EQ(out.str(), "<0:3, 1:0/2><0:1, 1:0, 2:1, 4:0>");
  FILE* const file = tmpfile();
  bdd_save(file, f);
  fputs("1 1\n0\n2 0 1 7\n", file);
  rewind(file);
  bdd loaded;
  EXPECT_EQ(bdd_load(file, loaded), 0);
  EXPECT_EQ(loaded.id(), f.id());
  EXPECT_THAT([&] { bdd_load(file, loaded); }, testing::Throws<int>(BDD_FORMAT));
  fclose(file);
}

}  // namespace
