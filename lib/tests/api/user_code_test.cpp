// Progress callbacks and folders: user code that runs in the middle of the library's.
#include <memory>

#include "api/tuning.hpp"
#include "support/call.hpp"
#include "support/fixtures.hpp"

namespace chaindd::test {
namespace {

/// Has the callback run wherever the library polls, instead of ten times a second.
void report_always(Manager& dd, std::function<void()> callback) {
  internal::tuning(dd).report_interval = {};
  dd.set_progress_callback([callback = std::move(callback)](const Statistics&) { callback(); });
}

/// Functions with their truth tables, which a callback meddles with.
class Meddler {
 public:
  struct Interruption : MemoryLimitError {
    Interruption() : MemoryLimitError("the callback's own") {}
  };

  Meddler(const Manager& dd, Random& random) : dd_(dd), random_(random) {
    for (int count = 0; count < 6; ++count) {
      const Table table = random.table(dd.order());
      const Function f = build(dd, table);
      held_.push_back({f, table, std::hash<Function>()(f)});
    }
  }

  void meddle() {
    const Held picked = held_[random_.below(held_.size())];
    EXPECT_EQ(std::hash<Function>()(picked.f), picked.hash);
    EXPECT_EQ(picked.f.count(), picked.table.members().size() << (dd_.variable_count() - 7));
    EXPECT_REFUSED(~picked.f, "callback");
    if (random_.coin() && held_.size() > 2) {
      held_.erase(held_.begin() + random_.below(held_.size()));
    } else if (random_.coin()) {
      held_.push_back(picked);
    } else {
      held_.push_back({dd_.zero(), picked.table & ~picked.table, 0});
      held_.back().hash = std::hash<Function>()(held_.back().f);
    }
    if (random_.below(40) == 0) {
      has_thrown = true;
      throw Interruption();
    }
  }

  void check() const {
    for (const auto& [f, table, hash] : held_) {
      EXPECT_EQ(std::hash<Function>()(f), hash);
      for (Mask mask = 0; mask < table.size(); ++mask) {
        ASSERT_EQ(f.evaluate(set_of(mask)), table[mask]);
      }
    }
  }

  bool has_thrown = false;

 private:
  struct Held {
    Function f;
    Table table;
    std::size_t hash;
  };

  Manager dd_;
  Random& random_;
  std::vector<Held> held_;
};

CHAINDD_SUITE_OF_PATHS(MeddlingCallbacks);

TEST_P(MeddlingCallbacks, ChangeNoResultEvenByDroppingTheOperands) {
  for (unsigned seed = 0; seed < 8 / std::min(thinning, 4U); ++seed) {
    for (std::size_t index = 0; index < calls<Function>().size(); ++index) {
      SCOPED_TRACE(testing::Message() << calls<Function>()[index].name << ", seed " << seed);
      Random random(seed * 100 + index);
      const Order order = random.shuffled_order(7);
      Manager dd = manager_in(order);
      const std::array tables{random.table(order), random.table(order), random.table(order)};
      const Arguments with = random_arguments(random, order, 3);
      std::array operands{build(dd, tables[0]), build(dd, tables[1]), build(dd, tables[2])};
      Meddler meddler(dd, random);
      report_always(dd, [&] {
        if (calls<Function>()[index].name != "compose") {  // Its arguments are built meanwhile.
          operands = {};
        }
        meddler.meddle();
      });
      try {
        const Function result =
            calls<Function>()[index].perform(operands[0], operands[1], operands[2], with);
        dd.set_progress_callback({});
        EXPECT_FALSE(meddler.has_thrown);
        EXPECT_TRUE(is_canonical_form_of(
            result, calls<Table>()[index].perform(tables[0], tables[1], tables[2], with)));
      } catch (const Meddler::Interruption&) {
        dd.set_progress_callback({});
      }
      meddler.check();
    }
  }
}

CHAINDD_SUITE_OF_KINDS(UserCode);

TEST_P(UserCode, ChangesNoFunctionWhileAllAreRebuilt) {
  for (unsigned seed = 0; seed < 120 / thinning; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Manager dd = manager(7);
    Meddler meddler(dd, random);
    unsigned quiet_reports = random.below(4);
    report_always(dd, [&] {
      if (quiet_reports-- == 0) {
        quiet_reports = random.below(4);
        meddler.meddle();
      }
    });
    try {
      if (seed % 3 == 0) {
        dd.sift();
      } else if (seed % 3 == 1) {
        dd.set_order(random.shuffled_order(7));
      } else {
        dd.add_variables(2, NewVariables::free);
      }
      EXPECT_FALSE(meddler.has_thrown);
    } catch (const Meddler::Interruption&) {
    }
    dd.set_progress_callback({});
    meddler.check();
  }
}

TEST_P(UserCode, ThrowsThroughAutomaticReordering) {
  Manager dd = manager(28);
  dd.set_auto_reorder(true);
  report_always(dd, [&, seconds = 0.0, collections = std::uint64_t{0}]() mutable {
    // The first report after a collection at this size comes from inside the sifting.
    const Statistics now = dd.statistics();
    if (std::exchange(collections, now.collections) != now.collections && now.stored_nodes > 4096 &&
        now.reorder_seconds == seconds) {
      throw Meddler::Interruption();
    }
  });
  EXPECT_THROW(equal_halves(dd, 14), Meddler::Interruption);
  EXPECT_EQ(dd.statistics().reorderings, 0U);
}

TEST_P(UserCode, MayDropTheLastHandleOfItsManager) {
  auto dd = std::make_unique<Manager>(manager(12));
  Function f = equal_halves(*dd, 6);
  report_always(*dd, [&] {
    f = {};
    dd.reset();
  });
  dd->sift();
  EXPECT_FALSE(dd);
}

TEST_P(UserCode, ThatHoldsItsManagerDoesNotLeakIt) {
  auto token = std::make_shared<int>(0);
  Function last;
  {
    Manager dd = manager(3);
    last = dd.variable(0);
    report_always(dd, [dd, kept = std::vector{last}, token]() mutable {
      kept.push_back(dd.zero());
      ++*token;
    });
  }
  const int reports = *token;
  EXPECT_EQ((~last).count(), 4);
  EXPECT_GT(*token, reports);
  last = {};
  EXPECT_EQ(token.use_count(), 1);
}

TEST_P(UserCode, InAFolderBuildsFunctionsWhileTheLevelsStayStill) {
  Manager dd = manager(26);
  const Function f = equal_halves(dd, 6);
  dd.set_auto_reorder(true);
  struct Rebuilder {
    Manager dd;

    [[nodiscard]] Function leaf(bool value) const {
      equal_halves(dd, 13);
      EXPECT_REFUSED(Manager(dd).sift(), "folder");
      return value ? dd.one() : dd.zero();
    }
    [[nodiscard]] Function prefix(LevelRun run, const Function& below) const {
      Cube zeros;
      for (Level level = run.first; level < run.end; ++level) {
        zeros.push_back({dd.variable_at(level), false});
      }
      if (run.values == LevelRun::Values::any) {
        return below;
      }
      return run.values == LevelRun::Values::zeros ? below & dd.cube(zeros)
                                                   : below - dd.cube(zeros);
    }
    static Function merge(const Function& lo, const Function& hi) { return lo | hi; }
  };
  EXPECT_EQ(fold(f, Rebuilder{dd}), f);
  EXPECT_EQ(dd.statistics().reorderings, 0U);
  equal_halves(dd, 13);
  EXPECT_GT(dd.statistics().reorderings, 0U);
}

}  // namespace
}  // namespace chaindd::test
