// What random calls do not reach: the classes, limits, reordering, covers and files.
#include <dddmp.h>
#include <gmock/gmock.h>

#include <array>
#include <cuddObj.hh>
#include <map>
#include <sstream>

namespace {

class CuddLayer : public testing::Test {
 protected:
  ~CuddLayer() override { EXPECT_EQ(Cudd_CheckZeroRef(dd.getManager()), 0); }

  /// Has over 2^pairs nodes in the order by numbers, and 3 a pair in the best.
  [[nodiscard]] BDD equal_halves(int pairs) const {
    BDD f = dd.bddOne();
    for (int i = 0; i < pairs; ++i) {
      f &= dd.bddVar(i).Xnor(dd.bddVar(30 + i));
    }
    return f;
  }

  const Cudd dd{60};
};

TEST_F(CuddLayer, EachLimitGivesItsErrorAndLeavesTheManagerUsable) {
  const BDD f = equal_halves(8);
  const auto error = [&] {
    try {
      EXPECT_EQ(equal_halves(30).getNode(), nullptr);
    } catch (const std::logic_error&) {  // The default handler's.
    }
    EXPECT_EQ(f.CountMinterm(60), 0x1p52);
    return dd.ReadErrorCode();
  };
  dd.SetTimeLimit(dd.ReadElapsedTime() + 1);
  EXPECT_EQ(error(), CUDD_TIMEOUT_EXPIRED);
  dd.UnsetTimeLimit();
  dd.RegisterTerminationCallback([](const void*) { return 1; }, nullptr);
  EXPECT_EQ(error(), CUDD_TERMINATION);
  dd.UnregisterTerminationCallback();
  dd.SetMaxMemory(8 << 20);
  EXPECT_EQ(error(), CUDD_MAX_MEM_EXCEEDED);
  dd.SetMaxLive(5000);
  EXPECT_EQ(error(), CUDD_TOO_MANY_NODES);
  EXPECT_EQ(f.And(dd.bddVar(40), 10).getNode(), nullptr);
  EXPECT_EQ(f.And(dd.bddVar(41), 1000), f & dd.bddVar(41));
}

TEST_F(CuddLayer, ACallWithALimitStopsSoonAfterIt) {
  std::array halves{dd.bddOne(), dd.bddOne()};
  for (int i = 0; i < 20; ++i) {
    halves.at(i % 2) &= dd.bddVar(i).Xnor(dd.bddVar(30 + i));
  }
  const long before = dd.ReadPeakNodeCount();
  EXPECT_EQ(halves[0].And(halves[1], 10).getNode(), nullptr);
  EXPECT_LT(dd.ReadPeakNodeCount(), before + 3000);
  const BDD large = equal_halves(15);
  EXPECT_EQ(large.And(equal_halves(14), 10), large);  // Many steps, but no new node.
}

TEST_F(CuddLayer, HooksMayCountAndWalkAndACallbackMayCount) {
  static DdNode* watched = nullptr;
  static int calls = 0;
  const BDD f = equal_halves(6);
  watched = f.getNode();
  const DD_HFP hook = [](DdManager* manager, const char*, void*) {
    const double lo = Cudd_CountMinterm(manager, Cudd_E(watched), 60);
    EXPECT_EQ(lo + Cudd_CountMinterm(manager, Cudd_T(watched), 60), 0x1p55);
    return ++calls < 1000 ? 1 : throw std::logic_error("the hook runs inside itself");
  };
  for (const auto when : {CUDD_PRE_GC_HOOK, CUDD_POST_GC_HOOK, CUDD_PRE_REORDERING_HOOK}) {
    dd.AddHook(hook, when);
  }
  const DD_THFP go_on = [](const void* manager) {
    return Cudd_CountMinterm(static_cast<DdManager*>(const_cast<void*>(manager)), watched, 60) ==
                   0x1p54
               ? 0
               : 1;
  };
  dd.RegisterTerminationCallback(go_on, dd.getManager());
  dd.AutodynEnable();
  EXPECT_EQ(equal_halves(16).CountMinterm(60), 0x1p44);
  EXPECT_GT(calls, 2);
  dd.UnregisterTerminationCallback();
}

TEST_F(CuddLayer, TheSettingsOfReorderingHold) {
  const BDD f = equal_halves(8);
  DdManager* const manager = dd.getManager();
  Cudd_SetSiftMaxSwap(manager, 0);
  dd.ReduceHeap();
  EXPECT_EQ(f.nodeCount(), 765);
  Cudd_SetSiftMaxSwap(manager, 1000000);
  Cudd_SetSiftMaxVar(manager, 1);
  dd.ReduceHeap();
  EXPECT_THAT(f.nodeCount(), testing::AllOf(testing::Lt(765), testing::Gt(300)));

  Cudd_SetSiftMaxVar(manager, 1000);
  Cudd_SetNextReordering(manager, 100);
  Cudd_SetMaxReorderings(manager, 1);
  EXPECT_EQ(Cudd_ReadNextReordering(manager), 100U);
  dd.AutodynEnable();
  EXPECT_LT((f & dd.bddVar(9)).nodeCount(), 100);
  EXPECT_GT(equal_halves(22).nodeCount(), 20000);
  EXPECT_EQ(dd.ReadReorderings(), 3U);
}

TEST_F(CuddLayer, NodesThatWereWalkedToOutliveASiftingWithoutSpoilingIt) {
  const BDD f = equal_halves(5);
  DdGen* gen = nullptr;
  DdNode* node = nullptr;
  std::map<DdNode*, double> counts;
  Cudd_ForeachNode(dd.getManager(), f.getNode(), gen, node) {
    counts[node] = Cudd_CountMinterm(dd.getManager(), node, 60);
  }
  dd.ReduceHeap();
  EXPECT_EQ(f.nodeCount(), 15);
  for (const auto& [each, count] : counts) {
    EXPECT_EQ(Cudd_CountMinterm(dd.getManager(), each, 60), count);
  }
}

TEST_F(CuddLayer, DddmpTakesRepeatedNamesAndAFileWithoutAuxiliaryIds) {
  const Cudd small(3);
  const BDD f = small.bddVar(0) - small.bddVar(2);
  std::array<const char*, 3> names{"a", "b", "a"};
  std::array aux_ids{7, 8, 9};
  char** const given = const_cast<char**>(names.data());
  FILE* const file = tmpfile();
  EXPECT_EQ(Dddmp_cuddBddStore(small.getManager(), nullptr, f.getNode(), given, nullptr,
                               DDDMP_MODE_TEXT, DDDMP_VARIDS, nullptr, file),
            DDDMP_SUCCESS);
  fputs(
      ".ver DDDMP-2.0\n.mode A\n.nnodes 3\n.nvars 3\n.nsuppvars 2\n.ids 0 2\n.permids 0 2\n"
      ".nroots 1\n.rootids -3\n.nodes\n1 1 0 0\n2 1 1 -1\n3 0 2 1\n.end\n",
      file);
  rewind(file);
  for (const auto match : {DDDMP_VAR_MATCHNAMES, DDDMP_VAR_MATCHAUXIDS}) {
    EXPECT_EQ(Dddmp_cuddBddLoad(small.getManager(), match, given, aux_ids.data(), nullptr,
                                DDDMP_MODE_DEFAULT, nullptr, file),
              f.getNode());
  }
  fclose(file);
}

TEST_F(CuddLayer, ReorderingKeepsPointersAndGroupsAndCallsHooks) {
  static int hooks = 0;
  const BDD f = equal_halves(6);
  dd.MakeTreeNode(28, 2, MTR_FIXED);
  dd.AddHook([](DdManager*, const char*, void*) { return ++hooks; }, CUDD_POST_REORDERING_HOOK);
  dd.AutodynEnable();
  EXPECT_LT(equal_halves(28).nodeCount(), 100000);
  dd.ReduceHeap();
  EXPECT_EQ(f.getNode(), equal_halves(6).getNode());
  EXPECT_EQ(dd.ReadPerm(29), dd.ReadPerm(28) + 1);
  EXPECT_GE(hooks, 2);
  EXPECT_EQ(dd.ReadReorderings(), static_cast<unsigned>(hooks));
  EXPECT_EQ(dd.ReadPerm(static_cast<int>(dd.bddNewVarAtLevel(3).NodeReadIndex())), 3);
}

TEST_F(CuddLayer, CoversMultiplyAndDivide) {
  const Cudd own(3);
  own.zddVarsFromBddVars(2);
  const auto cover = [](const BDD& f) {
    ZDD cubes;
    f.zddIsop(f, &cubes);
    return cubes;
  };
  const BDD a = own.bddVar(0);
  const BDD b = own.bddVar(1);
  const BDD c = own.bddVar(2);
  EXPECT_EQ(cover(a | b).Product(cover(!a)), cover(b - a));
  EXPECT_EQ(cover((a | b) & c).WeakDiv(cover(a | b)), cover(c));
  EXPECT_EQ((own.zddVar(1) - own.zddVar(4)).Count(), 16);
  EXPECT_EQ((a & (b ^ c)).FindEssential(), a);
  EXPECT_EQ((a ^ b).Minimize(a), !b);
  std::ostringstream out;
  out << (a & (b | !c)) << ", " << !(a | c);
  EXPECT_EQ(out.str(), "x0 & (x1 | !x2), !(x0 | x2)");
}

TEST_F(CuddLayer, DumpsUseTheProgramsNames) {
  const Cudd small(2);
  const BDD f = small.bddVar(0) - small.bddVar(1);
  DdNode* root = f.getNode();
  const std::array inputs{"left", "right"};
  const std::array outputs{"only_left"};
  std::string model = "gate";
  std::array<char, 4096> text{};
  FILE* const file = fmemopen(text.data(), text.size(), "w");
  Cudd_DumpBlif(small.getManager(), 1, &root, inputs.data(), outputs.data(), model.data(), file, 0);
  Cudd_DumpDot(small.getManager(), 1, &root, inputs.data(), outputs.data(), file);
  fclose(file);
  const std::string_view both = text.data();
  EXPECT_TRUE(both.starts_with(".model gate\n.inputs left right\n.outputs only_left\n"));
  EXPECT_NE(both.find("only_left", both.find("digraph")), std::string_view::npos);
}

TEST_F(CuddLayer, DddmpMatchesVariablesAsItIsTold) {
  const Cudd small(3);
  const BDD f = small.bddVar(0) - small.bddVar(2);
  std::array<const char*, 3> names{"a", "b", "c"};
  std::array aux_ids{7, 8, 9};
  FILE* const file = tmpfile();
  for (int copy = 0; copy < 4; ++copy) {
    Dddmp_cuddBddStore(small.getManager(), nullptr, f.getNode(), const_cast<char**>(names.data()),
                       aux_ids.data(), DDDMP_MODE_TEXT, DDDMP_VARIDS, nullptr, file);
  }
  rewind(file);
  std::swap(names[0], names[1]);
  std::swap(aux_ids[1], aux_ids[2]);
  const auto next = [&](Dddmp_VarMatchType match) {
    DdNode* const root =
        Dddmp_cuddBddLoad(small.getManager(), match, const_cast<char**>(names.data()),
                          aux_ids.data(), aux_ids.data(), DDDMP_MODE_DEFAULT, nullptr, file);
    BDD loaded(small, root);
    Cudd_RecursiveDeref(small.getManager(), root);
    return loaded;
  };
  EXPECT_EQ(next(DDDMP_VAR_MATCHIDS), f);
  EXPECT_EQ(next(DDDMP_VAR_MATCHNAMES), small.bddVar(1) - small.bddVar(2));
  EXPECT_EQ(next(DDDMP_VAR_MATCHAUXIDS), small.bddVar(0) - small.bddVar(1));
  Cudd copy = dd;
  EXPECT_EQ(next(DDDMP_VAR_COMPOSEIDS).Transfer(copy), dd.bddVar(7) - dd.bddVar(8));
  fclose(file);
}

}  // namespace
